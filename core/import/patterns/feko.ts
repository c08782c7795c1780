// FEKO's .ffe: blocks of rows, each under its own "#Key: value" header. Gain is in dBi, but RCS is in m².
import { InputError } from '../../errors'
import { angleBetween, directionOf } from '../../geometry/angles'
import type { Reading } from '../reading'
import { linesOf } from '../table/sheet'
import { powerLevel } from '../units'
import { checkCount, numbersOf, refuseLine, wordsOf } from './lines'
import { chosenCase, type PatternKind, type PatternSamples, type Sample } from './samples'

/** Keys and column names are in lower case. */
type Block = { line: number; header: Map<string, string>; columns: string[]; rows: number[][] }

const FIELD_COLUMNS = ['re(etheta)', 'im(etheta)', 're(ephi)', 'im(ephi)']
const COMPONENTS = ['Total', 'Theta', 'Phi']

export function isFeko(text: string): boolean {
  return /^[ \t"]*(##[ \t]*File Type[ \t]*:|#[ \t]*No\. of Theta Samples)/im.test(text.slice(0, 20_000))
}

export function fekoKind(text: string): PatternKind {
  return /RCS\(|Result Type:\s*RCS/i.test(text.slice(0, 20_000)) ? 'signature' : 'antenna'
}

function parse(lines: readonly string[]): Block[] {
  const blocks: Block[] = []
  for (const [index, raw] of lines.entries()) {
    const line = raw.trim().replace(/^"(?=[#*])/, '')
    if (/^(\*\*|##|[;,]*$)/.test(line)) continue
    let block = blocks.at(-1)
    if (line.startsWith('#')) {
      if (!block || block.columns.length > 0) {
        block = { line: index + 1, header: new Map(), columns: [], rows: [] }
        blocks.push(block)
      }
      const colon = line.indexOf(':')
      if (colon < 0)
        block.columns =
          line.toLowerCase().match(/[a-z][\w()]*(?: [a-z][\w()]*)*(?=")/g) ?? wordsOf(line.slice(1).toLowerCase())
      else
        block.header.set(
          line.slice(1, colon).trim().toLowerCase(),
          line
            .slice(colon + 1)
            .replace(/["\s;,]{1,99}$/, '')
            .trim(),
        )
    } else if (block) {
      const numbers = numbersOf(line)
      if (numbers?.length !== block.columns.length)
        refuseLine(lines, index, `${block.columns.length || 'column names, then'} numbers`)
      block.rows.push(numbers)
    }
  }
  return blocks
}

function headerNumbers({ header }: Block, key: string): number[] {
  return (header.get(key)?.match(/[-+]?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?/gi) ?? []).map((text) =>
    Number(text.replace(',', '.')),
  )
}

function checkBlock(block: Block, reading: Reading): void {
  if (block.rows.length === 0) checkCount(0, 1, `the block at line ${block.line}`)
  const system = block.header.get('coordinate system') ?? 'Spherical'
  if (!/^spherical/i.test(system) || block.columns[0] !== 'theta' || block.columns[1] !== 'phi') {
    throw new InputError(
      `line ${block.line}: found a block that is not a far field over Theta and Phi, wanted spherical coordinates`,
    )
  }
  const [[thetas], [phis]] = ['theta', 'phi'].map((angle) => headerNumbers(block, `no. of ${angle} samples`))
  checkCount(block.rows.length, thetas * phis || block.rows.length, `the block at line ${block.line}`)
  if (block.header.has('u-vector')) reading.warn('the file has a local frame; its angles were taken as they stand')
}

/** The level of a row, from the total or one component, or from the fields where the file has nothing else. */
function levelReader(block: Block, kind: PatternKind, component: string): ((row: number[]) => number) | undefined {
  const column = block.columns.findIndex(
    (name) => /^(rcs|gain|directivity|reali[sz]ed ?gain)\(/.test(name) && name.endsWith(`(${component.toLowerCase()})`),
  )
  if (column < 0) return undefined
  return kind === 'signature' ? (row) => powerLevel(row[column]) : (row) => row[column]
}

function fieldReader(block: Block, component: string): (row: number[]) => number {
  const wanted = FIELD_COLUMNS.filter((name) => component === 'Total' || name.includes(component.toLowerCase()))
  const columns = wanted.map((name) => block.columns.indexOf(name))
  if (columns.includes(-1))
    throw new InputError(`line ${block.line}: found no gain, RCS or field columns, wanted one of them`)
  // σ = 4π|E|² for 1 V/m incident. An antenna's fields are scaled later.
  return (row) => powerLevel(4 * Math.PI * columns.reduce((sum, column) => sum + row[column] ** 2, 0))
}

export function readFeko(text: string, kind: PatternKind, reading: Reading): PatternSamples {
  const all = parse(linesOf(text))
  if (all.length === 0) throw new InputError('found a FEKO header with no blocks of data below it')
  const labelOf = ({ header }: Block): string =>
    [header.get('configuration name'), header.get('request name')].filter(Boolean).join(', ')
  const label = chosenCase([...new Set(all.map(labelOf))], reading)
  const blocks = all.filter((block) => labelOf(block) === label)
  const component = reading.givenOr(
    'column',
    'Total',
    kind === 'signature' ? 'the RCS is the total of both received polarizations' : undefined,
    COMPONENTS,
  )
  let isField = false
  const samples = blocks.flatMap((block) => {
    checkBlock(block, reading)
    const stated = levelReader(block, kind, component)
    isField ||= !stated
    const levelOf = stated ?? fieldReader(block, component)
    const [frequency] = headerNumbers(block, 'frequency')
    const [theta, phi] = headerNumbers(block, 'incident wave direction')
    const source = kind === 'signature' && phi !== undefined ? ([phi, 90 - theta] as const) : undefined
    return block.rows.map(
      (row): Sample => ({ azimuth: row[1], elevation: 90 - row[0], level: levelOf(row), frequency, source }),
    )
  })
  if (samples.some(({ level }) => Number.isNaN(level))) throw new InputError('found a negative RCS, wanted m²')
  reading.fact('Quantity', blocks[0].header.get('result type') ?? 'far field')
  const isRead = (name: string): boolean =>
    isField
      ? FIELD_COLUMNS.includes(name) && (component === 'Total' || name.includes(component.toLowerCase()))
      : name.endsWith(`(${component.toLowerCase()})`)
  reading.listUnused('columns', () => blocks[0].columns.slice(2).filter((name) => !isRead(name)))
  reading.fact('Blocks', String(blocks.length))
  if (isField && kind === 'signature')
    reading.assume('the file holds only fields; the RCS is 4π|E|², as for 1 V/m incident')
  const isMonostatic = samples.every(
    ({ source, azimuth, elevation }) =>
      !source || angleBetween(directionOf(source), directionOf([azimuth, elevation])) < 1e-3,
  )
  return { samples: isMonostatic ? samples.map((sample) => ({ ...sample, source: undefined })) : samples, isField }
}
