const controller = new AbortController()

/** Aborted by Ctrl+C or a request to end, once a command has called `catchInterruption`. */
export const interruption: AbortSignal = controller.signal

/** For a command that must tidy up: it is told through the signal, and is no longer ended at once. */
export function catchInterruption(): AbortSignal {
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => controller.abort())
  return interruption
}
