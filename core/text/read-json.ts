// JSON as people write it: with comments and trailing commas.
import { createScanner, type ParseError, parse, printParseErrorCode } from 'jsonc-parser'
import { type FieldPath, InputError } from '../errors'
import { lineAt } from './decode'
import { describeValue } from './explain'

const DEEPEST = 64

/** JSON was refused at this line, counted from 1. */
export class JsonError extends InputError {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message)
  }
}

function refuseDepth(line: number): never {
  throw new JsonError(`found lists and objects nested over ${DEEPEST} deep, wanted fewer levels`, line)
}

function isTooDeep(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false
  if (depth > DEEPEST) return true
  // No list or closure is made, as a crowd has many thousands of these.
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) if (isTooDeep(value[i], depth + 1)) return true
  } else {
    for (const key in value) if (isTooDeep(Reflect.get(value, key), depth + 1)) return true
  }
  return false
}

/** Far slower than `JSON.parse`, but it can say where a fault is. */
function parseLeniently(text: string): unknown {
  if (text.trim() === '') throw new JsonError('the file is empty', 1)
  const errors: ParseError[] = []
  let json: unknown
  try {
    json = parse(text, errors, { allowTrailingComma: true })
  } catch {
    // Its only way to fail is to run out of stack.
    refuseDepth(1)
  }
  if (errors.length === 0) return json
  const { error, offset, length } = errors[0]
  const found = length > 0 ? describeValue(text.slice(offset, offset + length)) : 'the end of the file'
  const fault = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase()
  throw new JsonError(`not valid JSON: found ${found} (${fault})`, lineAt(text, offset))
}

export function readJson(text: string): unknown {
  let json: unknown
  try {
    json = JSON.parse(text)
  } catch {
    json = parseLeniently(text)
  }
  return isTooDeep(json, 1) ? refuseDepth(1) : json
}

/** The line of the value at `path` in valid JSON or, if that is not written, of the nearest that is. It reads no further. */
export function lineOfPath(text: string, path: FieldPath): number {
  const scanner = createScanner(text, true)
  const next = (): string | undefined => {
    scanner.scan()
    return text[scanner.getTokenOffset()]
  }
  /** From a list or object, moves to the first token of its entry `key`. */
  const enter = (key: string | number): boolean => {
    const opening = text[scanner.getTokenOffset()]
    let index = 0
    let startsEntry = true
    for (let depth = Number(opening === '{' || opening === '['); depth > 0; ) {
      const token = next()
      if (token === undefined) break
      if (startsEntry && opening === '[' && index === key && token !== ']') return true
      if (startsEntry && opening === '{' && scanner.getTokenValue() === key) return Boolean(next() && next())
      depth += Number(token === '{' || token === '[') - Number(token === '}' || token === ']')
      startsEntry = depth === 1 && token === ','
      index += Number(startsEntry)
    }
    return false
  }
  next()
  let offset = scanner.getTokenOffset()
  for (let depth = 0; depth < path.length && enter(path[depth]); depth++) offset = scanner.getTokenOffset()
  return lineAt(text, offset)
}
