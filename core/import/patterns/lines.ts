// For formats that are read line by line, and not as one table.
import { InputError } from '../../errors'
import { describeValue } from '../../text/explain'
import { numberIn } from '../table/cells'

/** The words of a line, however a spreadsheet has parted them. A comma between digits is a decimal mark unless it must part them. */
export function wordsOf(line: string): string[] {
  const bare = line.replace(/^[\s;,]+/, '').replaceAll('"', '')
  const words = bare
    .split(/[\s;]+/)
    .map((word) => word.replace(/^,+/, '').replace(/,{1,99}$/, ''))
    .filter(Boolean)
  return words.length === 1 || words.some((word) => /[a-z],[a-z\d]|\.\S*,/i.test(word))
    ? bare.split(/[\s;,]+/).filter(Boolean)
    : words
}

/** The numbers of a line that holds nothing else. */
export function numbersOf(line: string): number[] | undefined {
  const numbers = wordsOf(line).map(numberIn)
  return numbers.length > 0 && numbers.every(Number.isFinite) ? numbers : undefined
}

export function refuseLine(lines: readonly string[], index: number, wanted: string): never {
  throw new InputError(`line ${index + 1}: found ${describeValue(lines[index].trim())}, wanted ${wanted}`)
}

/** Refuses a block that does not have the rows that its own header promises. */
export function checkCount(found: number, promised: number, what: string): void {
  if (found === promised) return
  throw new InputError(`found ${found} rows in ${what}, wanted ${promised}; the file is cut short or damaged`)
}
