// Runs the suites named on the command line, or all of them, and prints one Markdown table.
import { loadavg } from 'node:os'
import { messageOf } from '../../core/errors'
import { clutter } from './clutter'
import { command } from './command'
import { coverage } from './coverage'
import { earthPaths } from './earth-paths'
import { editor } from './editor'
import { costs, engine } from './engine'
import { memory } from './memory'
import { noise } from './noise'
import { processing } from './processing'
import { hardware, type Row, table } from './report'
import { scaling } from './scaling'
import { storedRun } from './stored-run'
import { terrain } from './terrain'
import { METHOD } from './timing'
import { yardstickNotes } from './yardsticks'

const SUITES: Record<string, () => Promise<Row[]>> = {
  engine,
  command,
  costs,
  'earth-paths': earthPaths,
  noise,
  processing,
  scaling,
  memory,
  editor,
  terrain,
  coverage,
  clutter,
  'stored-run': storedRun,
}

const asked = process.argv.slice(2)
const unknown = asked.find((name) => !Object.hasOwn(SUITES, name))
if (unknown !== undefined) {
  console.error(`error: found the suite "${unknown}", wanted one of: ${Object.keys(SUITES).join(', ')}`)
  process.exit(2)
}

const notes = [hardware(), `Load average at the start: ${loadavg()[0].toFixed(1)}.`, METHOD, ...yardstickNotes()]
const rows: Row[] = []
for (const name of asked.length > 0 ? asked : Object.keys(SUITES)) {
  console.error(`Measuring ${name}…`)
  try {
    rows.push(...(await SUITES[name]()))
  } catch (error) {
    // The other suites' figures took minutes, and are still worth printing.
    console.error(`error: ${name}: ${messageOf(error)}`)
    notes.push(`The ${name} suite failed.`)
    process.exitCode = 1
  }
}
console.log(`${notes.map((note) => `- ${note}`).join('\n')}\n\n${table(rows)}`)
