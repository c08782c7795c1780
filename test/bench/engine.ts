// The warm engine: every block of a scenario through the worker pool, with no database.
import { linksOf } from '../../core/scenario/links'
import { parseScenario } from '../../core/scenario/parse'
import { type Block, blocksOf } from '../../core/simulation/blocks'
import { pathsAt } from '../../core/simulation/path-record'
import { WorkerPool } from '../../main/workers/pool'
import { crowdOf, withAllPhysics, withLongPulse, withSixteenChannels } from './crowds'
import { fasterThan, type Row, within } from './report'
import { bestOf, secondsOf } from './timing'
import { baselineTrial } from './yardsticks'

/** Passes that are not timed, in which the workers start and their code is optimised. */
const WARM_UPS = 2

/** Gives a function that times one pass. Like a run, it keeps only the pool's depth of blocks in flight. */
async function warmTrial(pool: WorkerPool, input: unknown): Promise<() => Promise<number>> {
  const scenario = parseScenario(input)
  const shared = { json: JSON.stringify(scenario) }
  const [link] = linksOf(scenario)
  const blocks: Block[] = []
  for (let frame = 0; frame < scenario.timing.frames; frame++) blocks.push(...blocksOf(scenario, link, frame))
  const pass = () => {
    const queue = blocks.values()
    const lane = async () => {
      for (const block of queue) pool.recycle(await pool.run('block', shared, block))
    }
    return Promise.all(Array.from({ length: pool.depth }, lane))
  }
  for (let i = 0; i < WARM_UPS; i++) await pass()
  return () => secondsOf(pass)
}

/** The seconds of each scenario on one worker. Each has its own, whose code is optimised for it alone. */
export async function warmSeconds(...inputs: unknown[]): Promise<number[]> {
  const pools = inputs.map(() => new WorkerPool(1))
  try {
    return await bestOf(await Promise.all(inputs.map((input, i) => warmTrial(pools[i], input))))
  } finally {
    await Promise.all(pools.map((pool) => pool.close()))
  }
}

export async function engine(): Promise<Row[]> {
  const input = crowdOf(1000)
  const pools = [new WorkerPool(1), new WorkerPool(2)]
  try {
    const trials = await Promise.all(pools.map((pool) => warmTrial(pool, input)))
    const [one, two, numpy] = await bestOf([...trials, baselineTrial(1000)])
    return [
      fasterThan('Crowd of 1,000, warm engine, one worker', one, 'NumPy', numpy, 12),
      fasterThan('Crowd of 1,000, warm engine, two workers', two, 'NumPy', numpy, 20),
    ]
  } finally {
    await Promise.all(pools.map((pool) => pool.close()))
  }
}

/** Paths times pulses. */
function pathsIn(input: unknown): number {
  const scenario = parseScenario(input)
  const [link] = linksOf(scenario)
  return pathsAt(scenario, scenario.timing.start, [link]).length * link.shape[2]
}

/** What harder work costs beside the plain crowd, on one warm worker. */
export async function costs(): Promise<Row[]> {
  const inputs = [undefined, withLongPulse, withSixteenChannels, withAllPhysics].map((change) => crowdOf(1000, change))
  const [plain, long, sixteen, physics] = await warmSeconds(...inputs)
  const perPath = {
    work: 'Crowd of 1,000 with atmosphere, ground and RCS patterns, per path and pulse',
    value: (1e9 * physics) / pathsIn(inputs[3]),
    unit: 'ns',
  }
  return [
    within({ work: 'Crowd of 1,000 with a 100 µs pulse', value: long, unit: 's' }, 'the 10 µs pulse', plain, 3),
    within({ work: 'Crowd of 1,000 on 16 receive channels', value: sixteen, unit: 's' }, 'one channel', plain, 8),
    within(perPath, 'the plain crowd', (1e9 * plain) / pathsIn(inputs[0]), 2),
  ]
}
