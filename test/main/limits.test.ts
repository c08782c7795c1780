// Each request here would exhaust the machine, or never end, if it were begun before it was refused.
import { existsSync, truncateSync } from 'node:fs'
import { expect, test } from 'vitest'
import { simulate } from '../../core'
import { LIMITS } from '../../core/schema/limits'
import { radarStudio } from '../support/command'
import { CHIRP, monostatic } from '../support/scenarios'
import { scratch } from '../support/scratch'
import { serve } from '../support/server'

const radars = (count) =>
  Array.from({ length: count }, (_, i) => ({ ...monostatic().platforms[0].sensors[0], id: `r${i}` }))
const hearingAll = (sensors) => sensors.map((sensor) => ({ ...sensor, transmitters: sensors.map(({ id }) => id) }))
const { bandwidth: _, ...pulse } = CHIRP
const spectrum = [{ frequency: 0, lowerDb: -3, upperDb: 0 }]

const TOO_LARGE = [
  [{ version: 1, platforms: Array(LIMITS.platforms + 1).fill(0) }, 'found 200001 platforms, wanted at most 200000'],
  [
    monostatic({ targets: [{ id: 'net', position: [0, 0, 0], sensors: hearingAll(radars(65)) }] }),
    'links, wanted at most 4096',
  ],
  [monostatic({ radar: { antenna: { array: { columns: 4096, rows: 4096 } } } }), 'elements, wanted at most 4096'],
  [monostatic({ radar: { pulses: 1e12 } }), 'pulses (in "radar"): found 1000000000000'],
  [monostatic({ radar: { window: { duration: 1e6 } } }), 'wanted 1 to 16777216'],
  [monostatic({ waveform: { prf: 1e-3, pulseWidth: 500 } }), 'samples, wanted at most 4194304'],
  [
    monostatic({ waveforms: [{ ...pulse, type: 'shaped', prf: 5, pulseWidth: 0.1, spectrum }] }),
    'wanted at most 65536',
  ],
  [monostatic({ environment: { subbands: 1e9 } }), 'subbands: found 1000000000'],
  [monostatic({ timing: { frames: 1e12 } }), 'frames: found 1000000000000'],
  [monostatic({ radar: { pulses: 2 ** 20 }, timing: { frames: 1e7 } }), 'the run is too large'],
]
const SLICE = { type: 'horizontal', centre: [0, 0, 0], size: [1, 1] }

test('the library and every route that takes a scenario refuse one past a limit', async () => {
  const { call, json } = await serve()
  for (const [scenario, message] of TOO_LARGE) {
    await expect(simulate(scenario)).rejects.toThrow(message)
    for (const [path, body] of Object.entries({
      runs: scenario,
      'results/frame': { source: { scenario, time: 0 }, link: 'radar', views: { profile: {} } },
      'results/coverage': { scenario, link: 'radar', view: { slice: SLICE } },
      'exports/plan': { source: { scenario }, options: {} },
      'sweeps/plan': { scenario },
      sweeps: { scenario },
    })) {
      const response = await call('POST', `/api/${path}`, body)
      expect([response.status, (await response.json()).error], path).toEqual([400, expect.stringContaining(message)])
    }
  }
  expect([await json('GET', '/api/runs'), await json('GET', '/api/sweeps')]).toEqual([[], []])
})

test('views and sweeps have limits of their own', async () => {
  const { call, json, follow } = await serve()
  const scenario = monostatic()
  const { id } = await json('POST', '/api/runs', scenario)
  await follow(id)
  const link = 'radar'
  for (const [path, body, message] of [
    ['results/frame', { source: { run: id, frame: 0 }, link, views: { rangeDoppler: { width: 1e9 } } }, 'at most 4096'],
    ['results/history', { run: id, link, view: { against: 'azimuth', height: 1e9 } }, 'at most 4096'],
    ['results/coverage', { scenario, link, view: { slice: SLICE, width: 4096 } }, 'at most 1024'],
    ['sweeps', { scenario, vary: ['radar.peakPower=1:1:1e12'] }, 'values, wanted at most 1000000'],
    ['sweeps', { scenario, vary: ['radar.peakPower=1:1:2000'], trials: 1e6 }, 'the sweep is too large'],
    ['sweeps', { scenario, vary: ['radar.pulses=1,1e9'] }, 'found 1000000000'],
  ]) {
    const response = await call('POST', `/api/${path}`, body)
    expect([response.status, (await response.json()).error], path).toEqual([400, expect.stringContaining(message)])
  }
})

test('a link with more paths than a frame of truth can hold is refused', async () => {
  const targets = Array.from({ length: LIMITS.paths / 4 + 1 }, (_, i) => ({
    id: `t${i}`,
    position: [i, 0, 1],
    target: {},
  }))
  const scenario = monostatic({ targets, environment: { ground: { relativePermittivity: 15 } } })
  await expect(simulate(scenario)).rejects.toThrow('found 500004 paths on a link')
})

test('the command refuses a file or a run that is too large before it opens the database', async () => {
  const { write, database } = scratch()
  const sparse = write('huge.json', '')
  truncateSync(sparse, LIMITS.fileBytes + 1)
  const [scenario, message] = TOO_LARGE.at(-1)
  const file = write('long.json', scenario)
  for (const [args, wanted] of [
    [['run', sparse], 'wanted at most 268 MB'],
    [['import', sparse], 'wanted at most 268 MB'],
    [['run', file], message],
    [['sweep', file], message],
  ]) {
    expect(await radarStudio(...args, '--db', database)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(wanted),
    })
  }
  expect(existsSync(database)).toBe(false)
})
