import { expect, it } from 'vitest'
import { unpack } from '../../core/formats/packet'
import { Gate } from '../../main/results/gate'
import { radarStudio } from '../support/command'
import { bistatic, idealSnrDb, topOf, WINDOW_LOSS_DB } from '../support/processing'
import { monostatic, target } from '../support/scenarios'
import { scratch } from '../support/scratch'
import { serve } from '../support/server'

const C = 299_792_458

/** A beam that turns 30° a frame, past a ship at 60°. */
const SCANNING = monostatic({
  timing: { frames: 12, frameInterval: 0.5 },
  radar: {
    pulses: 8,
    noise: true,
    antenna: { type: 'gaussian', beamwidth: [8, 8] },
    scan: { rate: 60 },
    window: { duration: 5e-5 },
  },
  targets: [target('ship', [1500, 2598, 0], [0, 0, 0], 10)],
})

async function served(scenario) {
  const { call, json, follow } = await serve()
  const { id } = await json('POST', '/api/runs', scenario)
  await follow(id)
  const ask = async (route, body) => {
    const response = await call('POST', `/api/results/${route}`, { link: 'radar', ...body })
    return response.ok ? unpack(await response.arrayBuffer()) : { status: response.status, ...(await response.json()) }
  }
  return { id, ask }
}

it('serves a stored frame, its preview, the history and the coverage', async () => {
  const { id, ask } = await served(SCANNING)
  const views = {
    iq: {},
    spectrum: {},
    profile: {},
    rangeDoppler: { width: 64 },
    detections: true,
    budget: { target: 'ship' },
  }
  const stored = await ask('frame', { source: { run: id, frame: 2 }, views })
  expect(stored.detections).toMatchObject([
    { link: 'radar', frame: 2, target: 'ship', range: expect.closeTo(3000, -0.5) },
  ])
  expect(stored.rangeDoppler.values.length).toBeLessThanOrEqual(64 * 16)
  expect(await ask('frame', { source: { scenario: SCANNING, time: 1 }, views })).toEqual(stored)

  const top = async (view) => topOf(await ask('history', { run: id, view }))
  const x = expect.closeTo(3000, -1.5)
  expect(await top({ against: 'time' })).toMatchObject({ x, y: 1 })
  expect(await top({ against: 'time', firstFrame: 1, frames: 6, height: 2 })).toMatchObject({ x, y: 1 })
  expect(await top({ against: 'azimuth', height: 36 })).toMatchObject({ x, y: 60 })

  const slice = { type: 'horizontal', centre: [0, 0, 0], size: [8000, 8000] }
  const { values } = await ask('coverage', { scenario: SCANNING, view: { slice, width: 4, height: 4 } })
  // The inner points are a third as far as the corners.
  expect(values[5] - values[0]).toBeCloseTo(40 * Math.log10(3), 3)
})

it('joins the coverage of several links, from bands of rows', async () => {
  const scenario = monostatic({ radar: { antenna: { gainDbi: 16 } } })
  const [site] = scenario.platforms
  scenario.platforms.push({ id: 'east', position: [2000, 0, 0], sensors: [{ ...site.sensors[0], id: 'second' }] })
  const { ask } = await served(scenario)
  const view = { slice: { type: 'horizontal', centre: [0, 0, 50], size: [12_000, 10_000] }, width: 240, height: 200 }
  const [snr, count] = await Promise.all(
    ['snr', 'count'].map((quantity) =>
      ask('coverage', { scenario, others: [{ link: 'second' }], view: { ...view, quantity } }),
    ),
  )
  expect(snr.y).toEqual({ first: -4975, step: 50, count: 200 })
  for (let at = 0; at < 48_000; at += 97) {
    const [x, y] = [-5975 + 50 * (at % 240), -4975 + 50 * Math.floor(at / 240)]
    const levels = [x, x - 2000].map(
      (east) => idealSnrDb({ out: Math.hypot(east, y, 50), gainDbi: 16, pulses: 4 }) - WINDOW_LOSS_DB,
    )
    expect(snr.values[at]).toBeCloseTo(Math.max(...levels), 1)
    if (levels.every((level) => Math.abs(level - snr.snrForHalfDb) > 0.05))
      expect(count.values[at]).toBe(levels.filter((level) => level > snr.snrForHalfDb).length)
  }
  expect(new Set(count.values)).toEqual(new Set([0, 1, 2]))
})

it('refuses what cannot be answered, and names the cause', async () => {
  const { id, ask } = await served(monostatic())
  const frame = (change) => ask('frame', { source: { run: id, frame: 0 }, views: { profile: {} }, ...change })
  const huge = monostatic({ radar: { pulses: 100_000 } })
  for (const [change, status, error] of [
    [{ source: { run: 'missing', frame: 0 } }, 404, /no run "missing"/],
    [{ source: { run: id, frame: 1 } }, 400, /frame: found 1, wanted 0 to 0/],
    [{ link: 'other' }, 400, /no link "other", wanted one of: radar/],
    [{ views: { profile: { width: 1e6 } } }, 400, /views\.profile\.width/],
    [{ processing: { beam: [0, 0] } }, 400, /wanted a receiving array/],
    [{ source: { scenario: { version: 1, platforms: [{}] }, time: 0 } }, 400, /platforms\[0\]/],
    [{ source: { scenario: huge, time: 0 } }, 400, /too large to process: found 3\.2 GB/],
  ]) {
    expect(await frame(change)).toEqual({ status, error: expect.stringMatching(error) })
  }
})

it('the gate bounds what is under way, and drops work that was given up while it waited', async () => {
  const gate = new Gate()
  const begun = []
  const held = Promise.withResolvers()
  const stale = new AbortController()
  const pass = (name, share, signal) => gate.pass(share, signal, () => held.promise.then(begun.push(name)))
  const all = Promise.allSettled([pass('a', 0.5), pass('b', 0.5), pass('stale', 0.5, stale.signal), pass('large', 3)])
  await new Promise(setImmediate)
  expect(begun).toEqual(['a', 'b'])
  stale.abort()
  held.resolve()
  expect((await all).map(({ status }) => status)).toEqual(['fulfilled', 'fulfilled', 'rejected', 'fulfilled'])
  expect(begun).toEqual(['a', 'b', 'large'])
})

it('a clutter map takes a still ship away in the second turn, in every view of a run, and is refused live', async () => {
  const scenario = { ...SCANNING, timing: { frames: 24, frameInterval: 0.5 } }
  const { call, json, follow } = await serve()
  const { id } = await json('POST', '/api/runs', scenario)
  await follow(id)
  const post = (route, body) =>
    call('POST', `/api/results/${route}`, { link: 'radar', processing: { clutterMap: 1 }, ...body })
  const ask = async (route, body) => unpack(await (await post(route, body)).arrayBuffer())
  const turn = (firstFrame) => ask('history', { run: id, view: { against: 'azimuth', firstFrame, frames: 12 } })
  expect([(await turn(0)).detected, (await turn(12)).detected]).toEqual([['ship'], []])
  const { budget } = await ask('frame', { source: { run: id, frame: 14 }, views: { budget: { target: 'ship' } } })
  expect(budget.cause).toMatch(/in earlier turns.* the clutter map asks for/)
  const live = await post('frame', { source: { scenario, time: 7 }, views: { detections: true } })
  expect(await live.text()).toMatch(/the clutter map: .*live preview/)
})

it('radar-studio detect prints each frame of a run, and takes its flags', async () => {
  const { write, database } = scratch()
  const scenario = bistatic({
    gainDbi: 30,
    timing: { frames: 2 },
    targets: [target('aircraft', [4000, 3000, 0], [0, -50, 0], 10)],
  })
  const { id } = JSON.parse((await radarStudio('run', write('pair.json', scenario), '--json', '--db', database)).stdout)
  const detect = (...flags) => radarStudio('detect', id, '--db', database, ...flags)
  const [json, table, badRate, badWindow, noMap, notched] = await Promise.all([
    detect('--json', '--pfa', '1e-9'),
    detect('--keep-direct-path', '--cfar', 'ca', '--range-window', 'hamming', '--link', 'tx_to_rx'),
    detect('--pfa', '1'),
    detect('--doppler-window', 'hanning'),
    detect('--clutter-map', '2'),
    detect('--canceller', 'two-pulse', '--notch', 'clutter', '--cfar', 'go', '--training-cells', '32'),
  ])
  expect(JSON.parse(json.stdout)).toMatchObject(
    [3000, 2950].map((north, frame) => {
      const leg = Math.hypot(4000, north)
      const dopplerShift = expect.closeTo(((100 * north) / leg) * (10e9 / C), -1)
      return { link: 'tx_to_rx', frame, target: 'aircraft', delay: expect.closeTo((2 * leg) / C, 7.5), dopplerShift }
    }),
  )
  expect(table.stdout).toMatch(/tx_to_rx +0 +26\.685\d .* direct /)
  expect(noMap).toMatchObject({ status: 2, stderr: expect.stringMatching(/clutter map .* does not scan/) })
  expect(notched.stderr).toContain('the notch is at 0 Hz where no clutter was found, in 2 of 2 frames')
  expect(badRate).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/--pfa: found 1,/) })
  expect(badWindow).toMatchObject({ status: 2, stderr: expect.stringMatching(/--doppler-window: found "hanning"/) })
})
