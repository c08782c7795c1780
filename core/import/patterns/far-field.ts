// Complex far fields: CST's far-field source (.ffs), HFSS's far-field data (.ffd) and GRASP's cuts (.cut).
import { InputError } from '../../errors'
import { lerp } from '../../math/scalar'
import type { Reading } from '../reading'
import { linesOf } from '../table/sheet'
import { powerLevel } from '../units'
import { checkCount, numbersOf, refuseLine } from './lines'
import { chosenCase, type PatternSamples, type Sample } from './samples'

/** Ω */
const FREE_SPACE_IMPEDANCE = 376.730313

function sumOfSquares(parts: readonly number[]): number {
  return parts.reduce((sum, part) => sum + part * part, 0)
}

/** The lines that hold only numbers. Any other must match `caption`. */
function numberRows(text: string, caption: RegExp): number[][] {
  const lines = linesOf(text.replace(/\/\/.*/g, '').replace(/^[ \t]*frequency[ \t]+(?=\d)/gim, ''))
  return lines.flatMap((line, index) =>
    line.trim() === '' || caption.test(line) ? [] : [numbersOf(line) ?? refuseLine(lines, index, 'numbers')],
  )
}

export function isFfs(text: string): boolean {
  return /^\s*\/\/\s*CST\sFarfield\sSource/i.test(text.slice(0, 1000))
}

/** After the version come the count of frequencies, three vectors, four numbers for each frequency, and the blocks. */
export function readFfs(text: string, reading: Reading): PatternSamples {
  const rows = numberRows(text, /^\s*Farfield\s*$/i)
  const afterAxes = rows.findLastIndex((row) => row.length === 3) + 1
  const firstBlock = rows.findIndex((row) => row.length === 2)
  const numbers = rows.slice(afterAxes, firstBlock).flat()
  if (afterAxes < 3 || firstBlock < 0 || numbers.length % 4 !== 0 || numbers.length === 0) {
    throw new InputError('found a CST far-field source with a damaged header, wanted axes, powers and a frequency')
  }
  if (rows[afterAxes - 2][2] !== 1 || rows[afterAxes - 1][0] !== 1)
    reading.warn('the file has a local frame; its angles were taken as they stand')
  const isField = numbers.some((power, i) => i % 4 === 1 && power <= 0)
  reading.fact('Quantity', isField ? 'far field' : 'gain, from the accepted power')
  const blocks: Sample[][] = []
  for (let at = firstBlock; blocks.length < numbers.length / 4; ) {
    const [, accepted, , frequency] = numbers.slice(4 * blocks.length, 4 * blocks.length + 4)
    const [phis = 1, thetas = 1] = rows[at] ?? []
    const block = rows.slice(at + 1, at + 1 + phis * thetas).filter((row) => row.length === 6)
    checkCount(block.length, phis * thetas || 1, `block ${blocks.length + 1}`)
    // G = 4π·|E|²/(2ηP), with E in peak volts.
    const scale = isField ? 1 : (2 * Math.PI) / (FREE_SPACE_IMPEDANCE * accepted)
    blocks.push(
      block.map(([phi, theta, ...field]) => ({
        azimuth: phi,
        elevation: 90 - theta,
        level: powerLevel(scale * sumOfSquares(field)),
        frequency,
      })),
    )
    at += 1 + block.length
  }
  return { samples: blocks.flat(), isField }
}

export function isFfd(text: string): boolean {
  const lines = text
    .slice(0, 2000)
    .split('\n')
    .filter((line) => line.trim() !== '')
  const widths = lines.slice(0, 3).map((line) => numbersOf(line)?.length)
  return widths[0] === 3 && widths[1] === 3 && (widths[2] === 4 || /^\s*frequenc/i.test(lines[2] ?? ''))
}

/** "start stop count" for θ and then φ; then the fields at each frequency, with φ varying fastest. */
export function readFfd(text: string): PatternSamples {
  const [thetas, phis, ...rows] = numberRows(text, /^\s*frequencies/i)
  const size = thetas[2] * phis[2]
  const angle = ([start, stop, count]: number[], index: number): number =>
    lerp(start, stop, count > 1 ? index / (count - 1) : 0)
  const samples: Sample[] = []
  let frequency: number | undefined
  let blocks = 0
  for (const row of rows) {
    const index = samples.length % size
    if (row.length === 1) {
      checkCount(samples.length, blocks++ * size, 'the blocks so far')
      frequency = row[0]
    } else if (row.length === 4) {
      const [azimuth, theta] = [angle(phis, index % phis[2]), angle(thetas, Math.floor(index / phis[2]))]
      samples.push({ azimuth, elevation: 90 - theta, level: powerLevel(sumOfSquares(row)), frequency })
    }
  }
  checkCount(samples.length, (blocks || 1) * size || 1, 'the far field')
  return { samples, isField: true }
}

/** The first angle, the step, the count, the fixed angle, the kind of components, the kind of cut, and the components. */
function isCutHeader(numbers: number[] | undefined): numbers is number[] {
  return numbers?.length === 7 && [2, 4, 5, 6].every((i) => Number.isInteger(numbers[i])) && [2, 3].includes(numbers[6])
}

export function isGrasp(text: string): boolean {
  const rows = text
    .slice(0, 4000)
    .split('\n')
    .map(numbersOf)
    .filter((numbers) => numbers !== undefined)
  return isCutHeader(rows[0]) && rows[1]?.length === 2 * rows[0][6]
}

/** Each cut is a line of text, its header, and complex components whose squares add up to the gain. */
export function readGrasp(text: string, reading: Reading): PatternSamples {
  const lines = linesOf(text)
  const cuts: { header: number[]; rows: number[][] }[] = []
  for (const [index, line] of lines.entries()) {
    const [numbers, cut] = [numbersOf(line), cuts.at(-1)]
    if (cut && cut.rows.length < cut.header[2] && /\w/.test(line))
      cut.rows.push(
        numbers?.length === 2 * cut.header[6] ? numbers : refuseLine(lines, index, `${2 * cut.header[6]} numbers`),
      )
    else if (isCutHeader(numbers)) cuts.push({ header: numbers, rows: [] })
    else if (numbers) refuseLine(lines, index, 'the header of a cut')
  }
  // A fixed angle that comes again begins another frequency or beam.
  const sets: Sample[][] = []
  const seen = new Map<number, number>()
  for (const [i, { header, rows }] of cuts.entries()) {
    const [start, step, count, fixed, components, shape] = header
    checkCount(rows.length, count || 1, `cut ${i + 1}`)
    if (![1, 2, 3, 4, 9].includes(Math.abs(components)) || ![1, 2].includes(shape))
      throw new InputError(
        `found a GRASP cut of ratios or over a plane (ICOMP ${components}, ICUT ${shape}); export a spherical cut of linear or circular components`,
      )
    const set = seen.get(fixed) ?? 0
    seen.set(fixed, set + 1)
    sets[set] ??= []
    for (const [k, row] of rows.entries()) {
      const [theta, phi] = shape === 1 ? [start + k * step, fixed] : [fixed, start + k * step]
      const level = powerLevel(sumOfSquares(row.slice(0, Math.abs(components) === 9 ? 2 : 4)))
      sets[set].push({ azimuth: phi, elevation: 90 - theta, level })
    }
  }
  reading.assume("the squares of the two components add up to the gain, as in GRASP's own normalization", 'peakGain')
  const labels = sets.map((_, i) => `set ${i + 1}`)
  return { samples: sets[labels.indexOf(chosenCase(labels, reading))] }
}
