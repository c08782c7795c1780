// STK's antenna patterns: keywords, then "PatternData" and rows of angles and a gain in dBi. The type gives their order.
import { InputError } from '../../errors'
import { DEGREE } from '../../math/constants'
import type { Reading } from '../reading'
import { linesOf } from '../table/sheet'
import { powerLevel } from '../units'
import { checkCount, numbersOf, refuseLine, wordsOf } from './lines'
import type { PatternSamples } from './samples'

/** From a row's angles to azimuth and elevation. A symmetric pattern is one cut, which holds all round. */
const DIRECTIONS = new Map<string, (a: number, b: number) => number[]>([
  ['phithetapattern', (phi, theta) => [phi, 90 - theta]],
  ['thetaphipattern', (theta, phi) => [phi, 90 - theta]],
  ['azelpattern', (azimuth, elevation) => [azimuth, elevation]],
  ['elazpattern', (elevation, azimuth) => [azimuth, elevation]],
  ['symmetricpattern', (theta) => [0, 90 - theta]],
])

export function isStk(text: string): boolean {
  return /^[ \t"]*stk\.v\.\d/im.test(text.slice(0, 1000))
}

export function readStk(text: string, reading: Reading): PatternSamples {
  const lines = linesOf(text.replace(/#.*/g, ''))
  const start = lines.findIndex((line) => /^\W*PatternData/i.test(line))
  const keywords = new Map(
    lines.slice(0, Math.max(0, start)).map((line) => wordsOf(line.toLowerCase()) as [string, string]),
  )
  const type = [...keywords.keys()].find((key) => DIRECTIONS.has(key))
  const directionOf = DIRECTIONS.get(type ?? '')
  if (!directionOf)
    throw new InputError(
      'found an STK file of another kind, wanted a PhiTheta, ThetaPhi, AzEl, ElAz or Symmetric pattern; or save it as a table',
    )
  const width = type === 'symmetricpattern' ? 2 : 3
  const rows = lines.flatMap((line, index) => {
    if (index <= start || !/\d/.test(line)) return []
    const numbers = numbersOf(line)
    return [numbers && numbers.length >= width ? numbers : refuseLine(lines, index, `${width} numbers`)]
  })
  checkCount(rows.length, Number(keywords.get('numberofpoints')) || rows.length || 1, 'the pattern')
  const inDegrees = keywords.get('angleunits')?.startsWith('rad') ? 1 / DEGREE : 1
  const isLinear = keywords.get('gainscale') === 'linear'
  if (rows[0].length > width) {
    if ([...keywords.keys()].some((key) => key?.startsWith('ieee')))
      throw new InputError('found an STK pattern of polarized gains (IEEE 1979); export its total gain')
    reading.listUnused('columns', () => rows[0].slice(width).map((_, i) => `column ${width + i + 1}`))
  }
  const samples = rows.map((row) => {
    const [azimuth, elevation] = directionOf(row[0] * inDegrees, row[1] * inDegrees)
    return { azimuth, elevation, level: isLinear ? powerLevel(row[width - 1]) : row[width - 1] }
  })
  return { samples }
}
