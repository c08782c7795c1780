import type { Context } from 'hono'
import type * as z from 'zod'
import { InputError } from '../../core/errors'
import { checkAgainst } from '../../core/scenario/parse'
import { formatPath } from '../../core/text/field-path'

export function parseJson(text: string, part: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    throw new InputError(`found ${part} that is not JSON`)
  }
}

export async function jsonBody(context: Context): Promise<unknown> {
  return parseJson(await context.req.text(), 'a body')
}

/** A request's body or query with its defaults filled in. A fault is a 400 that names the field. */
export function checked<S extends z.ZodType>(schema: S, input: unknown): z.output<S> {
  const { value, problems } = checkAgainst(schema, input)
  if (!problems) return value
  throw new InputError(
    problems.map(({ path, message }) => `${formatPath(path) || 'the request'}: ${message}`).join('\n'),
  )
}
