import { expect, onTestFinished, test } from 'vitest'
import { InputError } from '../../core/errors'
import { parseScenario } from '../../core/scenario/parse'
import { readTruthRows } from '../../core/simulation/truth-rows'
import { WorkerPool } from '../../main/workers/pool'
import { monostatic } from '../support/scenarios'
import { scratch } from '../support/scratch'

function startPool(size, script) {
  const pool = new WorkerPool(size, script)
  onTestFinished(() => pool.close())
  return pool
}

const shared = (peakPower) => ({ json: JSON.stringify(parseScenario(monostatic({ radar: { peakPower } }))) })
const FRAME = { link: 'radar', frame: 0 }

test('a worker keeps scenarios apart, however many it has seen', async () => {
  const pool = startPool(1)
  const scenarios = [0, 1, 2, 3, 4, 5].map((exponent) => shared(10 ** exponent))
  const order = [0, 1, 2, 3, 4, 5, 0, 5, 1]
  const powers = await Promise.all(
    order.map(async (i) => readTruthRows(await pool.run('truth', scenarios[i], FRAME))[0].receivedPowerDbw),
  )
  expect(powers.map((power) => Math.round(power - powers[0]))).toEqual(order.map((i) => 10 * i))
})

test('an urgent task passes those that wait, and an aborted one is dropped', async () => {
  const pool = startPool(1)
  const scenario = shared(1)
  const stopper = new AbortController()
  const finished = []
  const run = (name, options) => pool.run('truth', scenario, FRAME, options).then(() => finished.push(name))
  const kept = [run('first'), run('second'), run('patient')]
  const dropped = run('dropped', { signal: stopper.signal })
  kept.push(run('urgent', { urgent: true }))
  stopper.abort()
  await expect(dropped).rejects.toThrow('aborted')
  await Promise.all(kept)
  expect(finished).toEqual(['first', 'second', 'urgent', 'patient'])
})

test("bad input in a worker is still the caller's fault, and the worker goes on", async () => {
  const pool = startPool(1)
  await expect(pool.run('truth', shared(1), { link: 'sonar', frame: 0 })).rejects.toThrow(InputError)
  expect(readTruthRows(await pool.run('truth', shared(1), FRAME))).toHaveLength(1)
})

test('work outlives a worker that dies once, and fails clearly if it kills a second', async () => {
  const { write, path } = scratch()
  const script = write(
    'worker.mjs',
    `import { existsSync, writeFileSync } from 'node:fs'
     import { parentPort } from 'node:worker_threads'
     parentPort.on('message', ({ input }) => {
       if (input.always || !existsSync(input.mark)) {
         writeFileSync(input.mark, '')
         process.exit(3)
       }
       parentPort.postMessage({ output: input.answer })
     })`,
  )
  const pool = startPool(1, script)
  const run = (input) => pool.run('truth', shared(1), { mark: path('died'), ...input })
  expect(await Promise.all([run({ answer: 1 }), run({ answer: 2 }), run({ answer: 3 })])).toEqual([1, 2, 3])
  await expect(run({ always: true })).rejects.toThrow('a worker died twice on the same work: it ended with status 3')
  expect(await run({ answer: 4 })).toBe(4)
})
