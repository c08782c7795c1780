import type { Context } from 'hono'
import type * as z from 'zod'
import { InputError } from '../../core/errors'
import { formatPath } from '../../core/scenario/field-path'
import { checkAgainst } from '../../core/scenario/parse'

export async function jsonBody(context: Context): Promise<unknown> {
  const text = await context.req.text()
  try {
    return JSON.parse(text)
  } catch {
    throw new InputError('found a body that is not JSON')
  }
}

/** A request's body or query with its defaults filled in. A fault is a 400 that names the field. */
export function checked<S extends z.ZodType>(schema: S, input: unknown): z.output<S> {
  const { value, problems } = checkAgainst(schema, input)
  if (!problems) return value
  throw new InputError(
    problems.map(({ path, message }) => `${formatPath(path) || 'the request'}: ${message}`).join('\n'),
  )
}
