// MSI/Planet: a peak gain, and two cuts of loss below it. Horizontal angles run clockwise, and vertical ones downwards.
import { InputError } from '../../errors'
import { gridIndex, linear } from '../../math/grid'
import { modulo } from '../../math/scalar'
import type { Reading } from '../reading'
import { extent } from '../table/guesses'
import { linesOf } from '../table/sheet'
import { dipoleGainToDbi } from '../units'
import { checkCount, numbersOf, refuseLine, wordsOf } from './lines'
import { distinct, type PatternSamples } from './samples'
import { fromTwoCuts, type Cut as LevelCut } from './two-cuts'

/** dB of loss at each angle, in [0°, 360°). */
type Cut = Map<number, number>

const CUT_HEADER = /^[ \t"]*(horizontal|vertical)(?:[ \t;,:"]+(\d+))?[ \t;,"]*$/im
/** dB. Cuts that agree this well straight ahead cross there, so that loss is in both of them. */
const CROSSING_TOLERANCE = 0.2

export function isMsi(text: string): boolean {
  return CUT_HEADER.test(text.slice(0, 20_000))
}

function parse(lines: readonly string[], reading: Reading): { header: Map<string, string>; cuts: Map<string, Cut> } {
  const header = new Map<string, string>()
  const blocks: { name: string; promised: number; rows: number[][] }[] = []
  for (const [index, line] of lines.entries()) {
    const [, name, count] = CUT_HEADER.exec(line) ?? []
    const block = blocks.at(-1)
    const numbers = block && numbersOf(line)
    if (name) blocks.push({ name: name.toUpperCase(), promised: Number(count), rows: [] })
    else if (numbers?.length === 2) block?.rows.push(numbers)
    else if (block && (numbers || block.rows.length < block.promised) && /\d/.test(line))
      refuseLine(lines, index, 'an angle and a loss')
    else {
      const [, key, value] = /^[\s"]*([a-z_]+)(.*)/i.exec(line) ?? []
      if (key) header.set(key.toUpperCase(), value.replace(/^[\s:=;,"]+/, ''))
    }
  }
  const cuts = new Map<string, Cut>()
  for (const { name, promised, rows } of blocks) {
    if (cuts.has(name)) throw new InputError(`found two ${name} cuts, wanted one antenna in the file`)
    // A closing row at 360° may or may not be counted.
    if (rows.length < promised || rows.length === 0) checkCount(rows.length, promised || 1, `the ${name} cut`)
    const cut: Cut = new Map()
    for (const [angle, loss] of rows) {
      if (cut.has(modulo(angle, 360))) reading.drop('repeating an angle of its cut', `${name} ${angle}°`)
      else cut.set(modulo(angle, 360), loss)
    }
    cuts.set(name, cut)
  }
  return { header, cuts }
}

function leadingNumber(text: string | undefined): number {
  return Number(/[-+]?\d+(?:[.,]\d+)?/.exec(text?.replace('−', '-') ?? '')?.[0].replace(',', '.'))
}

function peakGain(text: string | undefined, reading: Reading): number {
  const gain = leadingNumber(text)
  if (Number.isNaN(gain)) {
    if (!reading.has('peakGain')) reading.assume('the file has no GAIN; the peak is 0 dBi', 'peakGain')
    return 0
  }
  const unit =
    /db[id]/i.exec(text ?? '')?.[0] ??
    reading.givenOr('gainUnit', 'dBd', `GAIN ${gain} has no unit; read as dBd, the format's own`, ['dBi', 'dBd'])
  const gainDbi = /dbd/i.test(unit) ? dipoleGainToDbi(gain) : gain
  reading.fact('Stated gain', `${gainDbi.toFixed(2)} dBi${gainDbi === gain ? '' : ` (${gain} dBd)`}`)
  return gainDbi
}

function lossAhead(cut: Cut): number {
  const angles = distinct([...cut.keys()])
  const [before, after] = [angles[angles.length - 1], angles[0]]
  return linear([cut.get(before) ?? 0, cut.get(after) ?? 0], gridIndex([before - 360, after], 0))
}

export function readMsi(text: string, reading: Reading): PatternSamples {
  const { header, cuts } = parse(linesOf(text), reading)
  const name = header.get('NAME')
  if (name) reading.fact('Name', wordsOf(name).join(' '))
  const gain = peakGain(header.get('GAIN'), reading)
  const band = header.get('FREQUENCY')
  const frequency = leadingNumber(band) * (/ghz/i.test(band ?? '') ? 1e9 : 1e6) || undefined

  const [least, greatest] = extent([...cuts.values()].flatMap((cut) => [...cut.values()]))
  const sign = -least > greatest ? -1 : 1
  if (sign < 0) reading.assume('the cuts are negative, so they are gains relative to the peak, not losses')
  const [horizontal, vertical] = ['HORIZONTAL', 'VERTICAL'].map((key): Cut => cuts.get(key) ?? new Map([[0, 0]]))
  const ahead = [horizontal, vertical].map((cut) => sign * lossAhead(cut))
  const shared = Math.abs(ahead[0] - ahead[1]) <= CROSSING_TOLERANCE + 1e-9 ? (ahead[0] + ahead[1]) / 2 : 0
  if (cuts.size === 2)
    reading.assume('two cuts do not fix a pattern: the loss is H(azimuth) + V(elevation), which is approximate')

  const levelsOf = (cut: Cut, turn: number): LevelCut =>
    [...cut].map(([angle, loss]) => [turn * angle, gain - sign * loss])
  const bounds = { shared: gain - shared, least: gain - Math.max(greatest, -least), peak: gain }
  return { samples: fromTwoCuts(levelsOf(horizontal, 1), levelsOf(vertical, -1), bounds, frequency), isClockwise: true }
}
