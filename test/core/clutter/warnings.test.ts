import { expect, test } from 'vitest'
import { parseScenario } from '../../../core'
import { linesOf } from '../../support/warnings'
import { cluttered, gaussian } from './scenes'

const warned = (clutter, parts = {}) =>
  linesOf(
    parseScenario(
      cluttered(clutter, {
        ...parts,
        radar: { pulses: 8, antenna: gaussian(2, 20), ...parts.radar },
        waveform: { sampleRate: 10e6, ...parts.waveform },
      }),
    ),
  )
const SEA = { sea: { seaState: 3 } }
const raining = (more) => ({ atmosphere: { rainRate: 4, rainTop: 100, ...more } })

test('sound scenarios get none', () => {
  expect(warned(SEA, { environment: { ground: { seaState: 3 } } })).toEqual([])
  expect(warned({ land: { gammaDb: -15 }, rain: {} }, { environment: raining(), waveform: { prf: 1000 } })).toEqual([])
})

test.each([
  [{ sea: { seaState: 7 } }, {}, /^environment.clutter.sea.seaState: .* sea states 0 to 6/],
  [SEA, { environment: { ground: { seaState: 1 } } }, /at state 3, but the ground's.* is at 1/],
  [SEA, { radar: { frequency: 77e9 } }, /frequency: .* from 500 MHz to 35 GHz/],
  [
    SEA,
    { site: { position: [0, 0, 300] }, radar: { mountingAngles: [0, 70, 0] } },
    /0.1° to 60°, but the beam .* at up to 80°/,
  ],
  [
    SEA,
    { site: { position: [0, 0, 5] }, radar: { window: { start: 30e-6, duration: 30e-6 } } },
    /0.1° to 60°, but .* only from 4.5 km on, at 0.048\d°/,
  ],
  [{ rain: {} }, { environment: raining({ rainRate: 0 }) }, /rain rate is 0/],
  [{ rain: {} }, { environment: raining({ rainTop: undefined }), radar: { pulses: 1 } }, /with no rain top/],
  [{ rain: {} }, { environment: raining(), radar: { frequency: 35e9, pulses: 1 } }, /drops much smaller/],
  [
    { rain: {} },
    { environment: { ...raining(), polarized: true }, radar: { pulses: 1, antenna: { polarization: 'RHCP' } } },
    /clutter has no polarization/,
  ],
  [SEA, { radar: { antenna: gaussian(0.05, 20) } }, /in the 0.05° beam/],
  [SEA, { radar: { pulses: 400, scan: { rate: 50 } } }, /turns by 5 beamwidths in a frame.* at most 1(59|60) pulses/],
])('a scenario outside the models is told their limits', (clutter, parts, words) => {
  expect(warned(clutter, parts)).toEqual([expect.stringMatching(words)])
})

test('a frame with too few fill pulses is told how many it needs', () => {
  // From 3 km the horizon is at 226 km, which is three intervals of 75 km and a little.
  const flying = (radar, timing) =>
    warned({ land: { gammaDb: -15 } }, { site: { position: [0, 0, 3000] }, radar, timing })
  expect(flying({})).toEqual([
    expect.stringMatching(/fillPulses.*clutter from 74.9 km to 226 km .* use 3 fill pulses$/),
  ])
  expect(flying({ fillPulses: 3 })).toEqual([])
  expect(flying({ fillPulses: 3 }, { frames: 2, frameInterval: 4.6e-3 })).toContainEqual(
    expect.stringMatching(/from 150 km.* frames far enough apart/),
  )
  expect(flying({}, { frames: 2, frameInterval: 4e-3 })).toEqual([])
  // Under the noise it does no harm.
  expect(flying({ noise: true })).toEqual([])
})
