// The whole `run --out` command as a user starts it, with a new database and a new folder each time.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { COMMAND } from '../support/command'
import { crowdOf } from './crowds'
import { fersTrial } from './fers'
import { fasterThan, type Row } from './report'
import { bestOf, FEW_REPEATS, inFreshFolder, outputOf, secondsOf } from './timing'
import { baselineTrial } from './yardsticks'

/** `node` is the program and its own flags, and `more` is further flags of the command. */
export function runCommand(
  input: unknown,
  [node, ...flags]: string[],
  more: string[] = [],
): Promise<{ seconds: number; output: string }> {
  return inFreshFolder(async (folder) => {
    const [file, database, out] = ['scenario.json', 'studio.db', 'out'].map((name) => join(folder, name))
    writeFileSync(file, JSON.stringify(input))
    let output = ''
    const seconds = await secondsOf(() => {
      output = outputOf(node, [...flags, COMMAND, 'run', file, '--db', database, '--out', out, ...more])
    })
    return { seconds, output }
  })
}

/** This Node, and the one that ran npm if it is older: that is the one a user's shell would start. */
function nodes(): { path: string; major: number }[] {
  const [own, npm] = [process.execPath, process.env.npm_node_execpath ?? process.execPath].map((path) => ({
    path,
    major: Number.parseInt(outputOf(path, ['--print', 'process.versions.node']), 10),
  }))
  return npm.major < own.major ? [own, npm] : [own]
}

async function crowdRows(targets: number, timesNumpy: number, timesFers?: number): Promise<Row[]> {
  const input = crowdOf(targets)
  const starters = nodes()
  const ours = starters.map(
    ({ path }) =>
      async () =>
        (await runCommand(input, [path])).seconds,
  )
  const rivals = [baselineTrial(targets), timesFers ? fersTrial(input) : undefined]
  const [numpy, fers, ...seconds] = await bestOf([...rivals, ...ours], FEW_REPEATS)
  return starters.flatMap(({ major }, i) => {
    const work = `Crowd of ${targets.toLocaleString('en-US')}, whole command, from Node ${major}`
    const row = fasterThan(work, seconds[i], 'NumPy', numpy, timesNumpy)
    return timesFers && fers ? [row, fasterThan(work, seconds[i], 'FERS', fers, timesFers)] : [row]
  })
}

export async function command(): Promise<Row[]> {
  return [...(await crowdRows(1000, 3.5, 20)), ...(await crowdRows(10_000, 12))]
}
