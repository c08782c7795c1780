import { describe, expect, test } from 'vitest'
import { linksOf } from '../../../core/scenario/links'
import { foldedPlaceOf } from '../../../core/simulation/folding'
import { renderFrame } from '../../../core/simulation/render-frame'
import { expectOnly, kind, type Parts, RADAR, sceneOf, warningsOf } from '../../support/warnings'

const C = 299_792_458
/** A target whose echo takes this many microseconds. The pulse interval is 200. */
const delayed = (microseconds: number) => ({ position: [(C * microseconds * 1e-6) / 2, 0, 0] })

/** The energy in each window of a frame of the last link, with no noise. */
function energies(parts: Parts, frame = 0): number[] {
  const scenario = sceneOf({ ...parts, radar: { noise: false, ...parts.radar } })
  const link = linksOf(scenario).at(-1)
  const iq = renderFrame(scenario, link, frame)
  const length = 2 * link.layout.samples
  return Array.from({ length: link.layout.pulses }, (_, pulse) =>
    iq.subarray(pulse * length, (pulse + 1) * length).reduce((sum, value) => sum + value * value, 0),
  )
}

describe('an echo that folds', () => {
  const { quiet, says, startsAt } = kind(/is as far as/)

  test('starts at the pulse interval, or the shortest of a stagger', () => {
    startsAt(200, (delay) => ({ target: delayed(delay) }))
    startsAt(160, (delay) => ({ target: delayed(delay), waveform: { stagger: [4, 6] } }))
  })

  test('does not with one pulse and a long window, and the truth agrees', () => {
    const parts = { target: delayed(500), radar: { pulses: 1, window: { duration: 600e-6 } } }
    expect(warningsOf(parts)).toEqual([])
    expect(foldedPlaceOf(linksOf(sceneOf(parts))[0], 0, { delay: 500e-6, dopplerShift: 0 }).foldedDelay).toBe(500e-6)
  })

  test('is missing from as many windows as the I/Q shows, until fill pulses mend that', () => {
    const parts = (fillPulses: number) => ({ target: delayed(700), radar: { fillPulses } })
    const empty = (fillPulses: number) => energies(parts(fillPulses)).filter((energy) => energy === 0).length
    expect([0, 1, 3].map(empty)).toEqual([3, 2, 0])
    says(parts(0), /folds to 15 km.*first 3 of the 8 windows of a frame, so an MTI canceller .* 3 fill pulses would/)
    says(parts(1), /first 2 of the 8 .* 3 fill pulses would/)
    says(parts(3), /reaches farther$/)
  })

  test('is at several ranges under a stagger', () => {
    // 300 µs less 160 or 240.
    says({ target: delayed(300), waveform: { stagger: [4, 6] } }, /the stagger splits it between 8.99 km and 21 km/)
  })

  test('has an ambiguous Doppler shift there, and passes a canceller whatever the fill pulses', () => {
    const parts = { target: delayed(300), waveform: { stagger: [4, 6] } }
    says(parts, /multiple of 2.5 kHz \(37.5 m\/s\), and it passes an MTI canceller even if the target is still$/)
  })

  test('is fed by the previous frame, at another range if there is a gap', () => {
    const spaced = (frameInterval: number) => ({ target: delayed(300), timing: { frames: 3, frameInterval } })
    says(spaced(1600e-6), /windows of the first frame,.*would mend that$/)
    // The last pulse leaves 240 µs before the next frame.
    says(spaced(1640e-6), /previous frame's pulses also land at 8.99 km/)
    says(spaced(1), /windows of a frame,.*would mend that$/)
  })

  test('may be heard in a later frame only', () => {
    const parts = { target: delayed(1100), radar: { pulses: 1 } }
    expectOnly({ ...parts, timing: { frames: 2, frameInterval: 1e-3 } }, /^timing.frameInterval: .*later frame.* 15 km/)
    quiet(parts)
  })
})

describe('fill pulses', () => {
  const { quiet, says } = kind(/fillPulses: /)
  const spaced = (frameInterval: number, more: Parts = {}) => ({
    radar: { fillPulses: 3 },
    timing: { frames: 2, frameInterval },
    ...more,
  })

  test('are cut by the previous frame, unless its own pulses stand in for them', () => {
    quiet(spaced(2200e-6))
    says(spaced(2190e-6), /only 2 of its 3 fill pulses.* 2.2 ms or more/)
    quiet(spaced(1600e-6))
    expect(warningsOf(spaced(1650e-6, { target: delayed(230) }))[1]).toMatch(/of later frames.*a longer frame interval/)
  })
})

describe('Doppler that folds', () => {
  const { says } = kind(/Doppler folds/)
  // A shift of one PRF and a tenth.
  const target = { velocity: [-1.1 * 74.948, 0, 0] }

  test('reads as a slower speed, and under a stagger loses some of the sum', () => {
    says({ target }, /reads as 7.49 m\/s; /)
    // Every other pulse is a fifth of an interval early, which leaves cos(π/5).
    says({ target, waveform: { stagger: [4, 6] } }, /reads as 7.49 m\/s, .*loses 1.8 dB/)
  })
})

describe('blanking', () => {
  const { found, quiet, says, figure } = kind(/blanking removes/)
  const radar = { blanking: true }
  const total = (parts: Parts) => energies(parts).reduce((a, b) => a + b)

  test('starts at 1 dB of the peak, which is 1.09 µs of the pulse, at either end of any interval', () => {
    for (const delay of [8.95, 191.05, 208.95, 591.05]) quiet({ radar, target: delayed(delay) })
    for (const delay of [8.85, 191.15, 208.85, 591.15]) expect(found({ radar, target: delayed(delay) })).toHaveLength(1)
    says({ radar, target: delayed(195) }, /^waveforms\[0\].prf: .*runs into a later pulse.* 50% of its echo and 6 dB/)
    quiet({ target: delayed(201) })
    quiet({ radar: { ...radar, pulses: 1, window: { duration: 600e-6 } }, target: delayed(401) })
  })

  test.each([
    ['a folded echo', { target: delayed(404) }],
    ['a stagger', { target: delayed(243), waveform: { stagger: [4, 6] }, radar: { fillPulses: 2 } }],
    [
      "another transmitter's echo",
      {
        target: delayed(60),
        radar: { transmitters: ['other'], includeDirectPath: false, startDelay: 57e-6 },
        others: [{ id: 'mast', position: [0, 1, 0], sensors: [{ ...RADAR, id: 'other', type: 'transmitter' }] }],
      },
    ],
  ])('takes the share of %s that the I/Q loses', (_, parts: Parts) => {
    const blanked = { ...parts, radar: { ...parts.radar, ...radar } }
    expect(Math.abs(figure(blanked, /removes (\d+)%/) - 100 * (1 - total(blanked) / total(parts)))).toBeLessThan(1)
  })

  test('is told of a target that only passes through it', () => {
    const target = { ...delayed(180), velocity: [30, 0, 0] }
    says({ radar, target, timing: { frames: 200 } }, /"jet" passes at 30 km/)
  })
})
