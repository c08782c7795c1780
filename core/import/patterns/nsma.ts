// NSMA (WG16.99.050): "KEY:,value" lines, and cuts for each frequency and polarization. Azimuth runs clockwise.
import { InputError } from '../../errors'
import { amplitudeToDb } from '../../math/decibels'
import type { Reading } from '../reading'
import { numberIn } from '../table/cells'
import { extent } from '../table/guesses'
import { linesOf } from '../table/sheet'
import { dipoleGainToDbi, FLOOR_DB } from '../units'
import { checkCount, numbersOf, refuseLine, wordsOf } from './lines'
import { chosenCase, distinct, type PatternSamples } from './samples'
import { type Cut, fromTwoCuts } from './two-cuts'

/** `header` holds the keys as they stood when the cut's rows began. */
type Block = { header: Map<string, string>; rows: number[][] }

export function isNsma(text: string): boolean {
  return /^[ \t"]*PATCUT:/im.test(text.slice(0, 20_000))
}

function parse(lines: readonly string[]): Block[] {
  const header = new Map<string, string>()
  const blocks: Block[] = []
  let block: Block | undefined
  for (const [index, line] of lines.entries()) {
    const [, key, value] = /^[\s"]*([A-Z\d]{6}):["\s,;]*(.*)/i.exec(line.replace(/!.*/, '')) ?? []
    if (key) {
      header.set(key.toUpperCase(), (wordsOf(value)[0] ?? '').toUpperCase())
      block = undefined
    } else if (header.has('PATCUT') && /^[^!]*\d/.test(line)) {
      if (!block) blocks.push({ header: new Map(header), rows: [] })
      block = blocks[blocks.length - 1]
      const numbers = numbersOf(line.replace(/!.*/, ''))
      block.rows.push(numbers && numbers.length > 1 ? numbers : refuseLine(lines, index, 'an angle and a level'))
    }
  }
  return blocks
}

export function readNsma(text: string, reading: Reading): PatternSamples {
  const all = parse(linesOf(text))
  if (all.length === 0) throw new InputError('found an NSMA header with no cuts below it')
  for (const { header, rows } of all)
    checkCount(rows.length, numberIn(header.get('NUPOIN')) || rows.length, `the ${header.get('PATCUT')} cut`)
  const [{ header }] = all
  const [gainUnit, levelUnit] = (header.get('GUNITS') ?? '').split('/')
  const stated = numberIn(header.get('MDGAIN'))
  const gain = gainUnit === 'DBD' ? dipoleGainToDbi(stated) : stated
  const toDbi = new Map<string, (level: number) => number>([
    ['DBR', (level) => gain + level],
    ['DBI', (level) => level],
    ['DBD', dipoleGainToDbi],
    ['LIN', (field) => gain + Math.max(FLOOR_DB, amplitudeToDb(field))],
  ]).get(levelUnit)
  if (!toDbi || !/^DB[ID]$/.test(gainUnit) || Number.isNaN(gain))
    throw new InputError('found an NSMA file with no usable GUNITS or MDGAIN, wanted such as DBI/DBR and a gain')
  reading.fact('Stated gain', `${gain.toFixed(2)} dBi`)

  const polarizationOf = (block: Block): string => block.header.get('POLARI') ?? ''
  const labels = [...new Set(all.map(polarizationOf))]
  const label = chosenCase(
    labels,
    reading,
    labels.find((each) => /^(\w+)\/\1$/.test(each)),
  )
  const blocks = all.filter((block) => polarizationOf(block) === label)
  const frequencyOf = (block: Block): number => 1e6 * numberIn(block.header.get('PATFRE')) || 0
  const other = blocks.find((block) => !/^(AZ|H|EL|V)$/.test(block.header.get('PATCUT') ?? ''))
  if (other)
    throw new InputError(`found an NSMA cut at "${other.header.get('PATCUT')}", wanted AZ and EL (or H and V) cuts`)
  const samples = distinct(blocks.map(frequencyOf)).flatMap((frequency) => {
    const [horizontal, vertical] = [/^(AZ|H)$/, /^(EL|V)$/].map((name): Cut | undefined =>
      blocks
        .find((block) => frequencyOf(block) === frequency && name.test(block.header.get('PATCUT') ?? ''))
        ?.rows.map(([angle, level]) => [angle, toDbi(level)]),
    )
    const [least, peak] = extent([...(horizontal ?? []), ...(vertical ?? [])].map(([, level]) => level))
    if (horizontal && vertical)
      reading.assume(
        'two cuts do not fix a pattern: their levels below the peak are summed, with vertical angles rising upwards',
      )
    return fromTwoCuts(
      horizontal ?? [[0, peak]],
      vertical ?? [[0, peak]],
      { shared: peak, least, peak },
      frequency || undefined,
    )
  })
  return { samples, isClockwise: true }
}
