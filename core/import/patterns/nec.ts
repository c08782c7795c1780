// The output of NEC-2 and NEC-4. Each "RADIATION PATTERNS" table begins with θ, φ, two components and the total, in dBi.
import { InputError } from '../../errors'
import type { Reading } from '../reading'
import { numberIn } from '../table/cells'
import { linesOf } from '../table/sheet'
import { FLOOR_DB } from '../units'
import { refuseLine, wordsOf } from './lines'
import type { PatternSamples, Sample } from './samples'

const TABLE = /RADIATION PATTERNS/

export function isNec(text: string): boolean {
  const hasTable = text.includes('RADIATION PATTERNS') && /(POWER|DIRECTIVE) GAINS|THETA +PHI +(VERT|MAJOR)/.test(text)
  return hasTable || /NUMERICAL ELECTROMAGNETICS? CODE/.test(text.slice(0, 5000))
}

export function readNec(text: string, reading: Reading): PatternSamples {
  const lines = linesOf(text)
  const samples: Sample[] = []
  let frequency: number | undefined
  /** The rows so far of the table that is open. */
  let rows: number | undefined
  for (const [index, line] of lines.entries()) {
    const megahertz = /FREQUENCY\s*[=:]\s*(\S+)\s*MHZ/i.exec(line)?.[1]
    if (megahertz) frequency = 1e6 * numberIn(megahertz)
    if (TABLE.test(line)) rows = 0
    if (rows === undefined || !/\w/.test(line)) continue
    // Wide numbers run together in the fixed columns.
    const numbers = wordsOf(line.replace(/(?<=\d)-/g, ' -'))
      .slice(0, 5)
      .map(numberIn)
    if (Number.isNaN(numbers[0] + numbers[1])) rows = rows > 0 ? undefined : 0
    else if (wordsOf(line).length < 6 || !numbers.every(Number.isFinite))
      refuseLine(lines, index, 'a whole row of the pattern')
    else {
      const [theta, phi, , , total] = numbers
      // −999.99 stands for a null.
      samples.push({ azimuth: phi, elevation: 90 - theta, level: Math.max(total, FLOOR_DB), frequency })
      rows++
    }
  }
  if (samples.length === 0)
    throw new InputError('found NEC output with no radiation pattern; add an RP card to the model')
  if (/EXCITATION[\s\S]{0,200}PLANE WAVE/.test(text))
    throw new InputError(
      "found NEC's scattering of a plane wave, in dB over λ²; save it as a table of theta, phi and rcs_dbsm",
    )
  reading.fact('Quantity', /DIRECTIVE GAINS/.test(text) ? 'total directive gain' : 'total power gain')
  reading.listUnused('columns', () => ['VERT', 'HOR', 'POLARIZATION', 'E(THETA)', 'E(PHI)'])
  return { samples }
}
