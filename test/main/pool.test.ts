import { Worker } from 'node:worker_threads'
import { expect, onTestFinished, test, vi } from 'vitest'
import { InputError } from '../../core/errors'
import { parseScenario } from '../../core/scenario/parse'
import { readTruthRows } from '../../core/simulation/truth-rows'
import { WorkerPool } from '../../main/workers/pool'
import { monostatic } from '../support/scenarios'
import { scratch } from '../support/scratch'

function startPool(...settings) {
  const pool = new WorkerPool(...settings)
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

test('where workers share one heap, large scenarios go to fewer of them, and old ones are forgotten', async () => {
  const script = scratch().write(
    'worker.mjs',
    `import { parentPort, threadId } from 'node:worker_threads'
     const slots = []
     parentPort.on('message', ({ forget, slot, json }) => {
       if (forget !== undefined) return delete slots[forget]
       slots[slot] = json ?? slots[slot]
       parentPort.postMessage({ output: { threadId, json: slots[slot] } })
     })`,
  )
  // Room for 3,000 characters, at 13 bytes each.
  const pool = startPool(4, script, 39_000)
  const sent = vi.spyOn(Worker.prototype, 'postMessage')
  onTestFinished(() => sent.mockRestore())
  const workersFor = async (...scenarios) => {
    const tasks = Array(8).fill(scenarios).flat()
    const answers = await Promise.all(tasks.map((scenario) => pool.run('truth', scenario, FRAME)))
    expect(answers.map(({ json }) => json)).toEqual(tasks.map(({ json }) => json))
    return new Set(answers.map(({ threadId }) => threadId)).size
  }
  const text = (letter, length) => ({ json: letter.repeat(length) })
  expect(await workersFor(text('a', 100))).toBe(4)
  expect(await workersFor(text('b', 1400))).toBe(2)
  await workersFor(text('c', 2000), text('d', 2000), text('e', 900))

  const slots = new Map()
  for (const [i, [{ forget, slot = forget, json }]] of sent.mock.calls.entries()) {
    if (json || forget !== undefined) slots.set(`${sent.mock.contexts[i].threadId} ${slot}`, json?.length ?? 0)
    expect([...slots.values()].reduce((sum, length) => sum + length)).toBeLessThanOrEqual(3000)
  }
  expect(await workersFor(text('f', 5000))).toBe(1)
})

test('real workers go on after they have forgotten a scenario', async () => {
  const pool = startPool(2, undefined, 1)
  const answers = await Promise.all([1, 100, 1].map((power) => pool.run('truth', shared(power), FRAME)))
  const [first, ...others] = answers.map((rows) => readTruthRows(rows)[0].receivedPowerDbw)
  expect(others.map((power) => Math.round(power - first))).toEqual([20, 0])
})
