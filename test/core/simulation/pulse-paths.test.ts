// Paths interpolated over a stretch of pulses, against the same paths traced at every pulse.
import { expect, test, vi } from 'vitest'
import { simulate } from '../../../core/library/simulate'
import { PathTracer } from '../../../core/simulation/tracer'
import { crowd, monostatic } from '../../support/scenarios'
import { errorDb, windowOf } from '../../support/signals'

const PULSES = 70

/** The same straight line as two waypoints, which is never interpolated. */
function byWaypoints({ position, velocity, ...rest }) {
  const waypoints = [-1, 1].map((time) => ({
    time,
    position: position.map((value, axis) => value + time * velocity[axis]),
  }))
  return { ...rest, orientation: [0, 0, 0], waypoints }
}

const fine = Array.from({ length: 3601 }, (_, i) => i / 10 - 180)
const jagged = fine.map((_, i) => 20 * Math.sin(i * i))

const CASES = {
  'a plain scene': {},
  'a ground, an atmosphere and circular polarization': {
    environment: { polarized: true, ground: { relativePermittivity: 15 }, atmosphere: { rainRate: 8 } },
    antenna: { polarization: 'RHCP' },
  },
  'the nulls of a beam, on an array': { antenna: { type: 'sinc', beamwidth: [3, 40], array: { columns: 2 } } },
  'the corners of an RCS table': { signature: { type: 'pattern', azimuth: fine, elevation: [0], rcsDbsm: [jagged] } },
  'the steps of a bistatic table': {
    signature: {
      type: 'bistatic',
      transmitAzimuth: [0],
      receiveAzimuth: fine,
      elevationPairs: [[0, 0]],
      rcsDbsm: [[jagged]],
    },
  },
  'the flashes of a plate': { signature: { type: 'plate', width: 20, height: 0.05 } },
  'Swerling 1': { fluctuation: 'swerling1' },
  'Swerling 2': { fluctuation: 'swerling2' },
}

function sceneOf({ environment, antenna, signature, fluctuation }, place = (platform) => platform) {
  const targets = crowd(40).map(({ position: [x, y, z], ...rest }) =>
    place({ ...rest, position: [x / 2, y / 2, z / 2 + 30], target: { signature, fluctuation } }),
  )
  const waveform = { sampleRate: 5e6, bandwidth: 3e6, pulseWidth: 4e-6 }
  const scenario = monostatic({ environment, waveform, radar: { antenna, pulses: PULSES }, targets })
  Object.assign(scenario.platforms[0], { position: [0, 0, 25], velocity: [60, 0, 0] })
  return scenario
}

test.each(Object.entries(CASES))('interpolating changes no window by more than −90 dB with %s', async (_, settings) => {
  const [interpolated] = await simulate(sceneOf(settings))
  const [traced] = await simulate(sceneOf(settings, byWaypoints))
  for (let pulse = 0; pulse < PULSES; pulse++) {
    expect(errorDb(windowOf(interpolated, { pulse }), windowOf(traced, { pulse }))).toBeLessThan(-90)
  }
})

test('a smooth crowd is traced at far fewer instants than it has pulses', async () => {
  const traceTarget = vi.spyOn(PathTracer.prototype, 'traceTarget')
  await simulate(sceneOf({}))
  expect(traceTarget.mock.calls.length).toBeLessThan((40 * PULSES) / 4)
  traceTarget.mockRestore()
})
