/** Where a value sits in a scenario or an argument, such as `['platforms', 0, 'position']`. */
export type FieldPath = readonly (string | number)[]

export type Problem = { severity: 'error' | 'warning'; path: FieldPath; message: string }

/** The caller's input is at fault, and the message says how. Never shown with a stack trace. */
export class InputError extends Error {
  override name = 'InputError'
}

/** A scenario was refused. The message has one line for each of `problems`. */
export class ScenarioError extends InputError {
  override name = 'ScenarioError'

  constructor(
    message: string,
    readonly problems: readonly Problem[],
  ) {
    super(message)
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
