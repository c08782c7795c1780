import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { simulate } from '../../../core'
import { cancellerGain, firstBlindDoppler } from '../../../core/processing/canceller'
import { linksOf, listeningOf } from '../../../core/scenario/links'
import { parseScenario } from '../../../core/scenario/parse'
import { echoesInWindow, foldedPlaceOf } from '../../../core/simulation/folding'
import { echoesOf, foldsOf } from '../../../core/waveforms/folding'
import { PulseSchedule } from '../../../core/waveforms/schedule'
import { monostatic, target } from '../../support/scenarios'

const C = 299_792_458
/** One sample is 1 µs and the mean interval 100 µs, so every time below is a whole number of samples. */
const BLIP = { id: 'chirp', type: 'samples', sampleRate: 1e6, prf: 1e4, re: [1], im: [0] }

function scene({ delay, stagger, frames = 1, frameInterval = 1e6, ...radar }) {
  return {
    ...monostatic({ radar, targets: [target('a', [(C * delay * 1e-6) / 2, 0, 0])] }),
    waveforms: [{ ...BLIP, stagger }],
    timing: { frames, frameInterval: frameInterval * 1e-6 },
  }
}

/** Each "frame window sample" that holds an echo in the I/Q. */
async function echoesInIq(input) {
  const [{ iq, shape }] = await simulate(input)
  const [, , pulses, samples] = shape
  const powers = Array.from({ length: iq.length / 2 }, (_, n) => iq[2 * n] ** 2 + iq[2 * n + 1] ** 2)
  const range = input.platforms[1].position[0]
  const expected = (1000 * (C / 10e9) ** 2) / ((4 * Math.PI) ** 3 * range ** 4)
  return powers.flatMap((power, n) =>
    power > expected / 2
      ? `${Math.floor(n / samples / pulses)} ${Math.floor(n / samples) % pulses} ${n % samples}`
      : [],
  )
}

/** The same from the manual's rules, by trying every pulse against every window. */
function echoesByRule({ delay, stagger = [100], frames, frameInterval, pulses, fillPulses, window }) {
  const intervalAfter = (m) => stagger[((m % stagger.length) + stagger.length) % stagger.length]
  const timeOf = (m) => (m === 0 ? 0 : m > 0 ? timeOf(m - 1) + intervalAfter(m - 1) : timeOf(m + 1) - intervalAfter(m))
  const overlap = timeOf(pulses) > frameInterval
  const found = new Set()
  for (let frame = 0; frame < frames; frame++) {
    for (let heard = 0; heard < pulses; heard++) {
      for (let own = overlap ? frame : 0; own <= frame; own++) {
        for (let sent = own === frame ? -fillPulses : 0; sent < pulses; sent++) {
          if (own > 0 && !overlap && timeOf(sent) + frameInterval < timeOf(pulses)) continue
          const sample = (own - frame) * frameInterval + timeOf(sent) + delay - timeOf(heard) - window.first
          if (sample >= 0 && sample < window.samples) found.add(`${frame} ${heard} ${sample}`)
        }
      }
    }
  }
  return [...found]
}

const cases = fc
  .record({
    delay: fc.integer({ min: 1, max: 1500 }),
    stagger: fc.constantFrom(undefined, [90, 110], [80, 125, 95]),
    frames: fc.integer({ min: 1, max: 4 }),
    pulses: fc.integer({ min: 1, max: 6 }),
    fillPulses: fc.integer({ min: 0, max: 3 }),
    gap: fc.constantFrom(0, 0, 37, 100, 250, -60),
    first: fc.constantFrom(0, 0, 20, 130, -10),
    samples: fc.constantFrom(80, 80, 45, 100),
  })
  .map(({ gap, first, samples, ...rest }) => ({
    ...rest,
    frameInterval: 100 * rest.pulses + gap,
    window: { first, samples },
  }))

const inputOf = ({ window, ...rest }) =>
  scene({ ...rest, startDelay: 7e-6, window: { start: window.first * 1e-6, duration: window.samples * 1e-6 } })

describe('an echo lands in whichever window is open', () => {
  it('in the I/Q', async () => {
    await fc.assert(
      fc.asyncProperty(cases, async (given) => {
        expect((await echoesInIq(inputOf(given))).sort()).toEqual(echoesByRule(given).sort())
      }),
      { numRuns: 300 },
    )
  })

  it("in the folds that scoring and warnings use, and in an export's labels", () => {
    fc.assert(
      fc.property(cases, (given) => {
        const [link] = linksOf(parseScenario(inputOf(given)))
        const path = { delay: given.delay * 1e-6, dopplerShift: 0 }
        const [folded, labelled] = [new Set(), new Set()]
        for (let frame = 0; frame < given.frames; frame++) {
          for (const fold of foldsOf(link.schedule, listeningOf(link), frame, path.delay)) {
            const sample = Math.round(fold.delay * 1e6) - given.window.first
            for (const { window } of echoesOf(fold)) folded.add(`${frame} ${window} ${sample}`)
          }
          for (let window = 0; window < given.pulses; window++) {
            for (const { start } of echoesInWindow(link, frame, path, window)) {
              if (start > -0.5 && start < given.window.samples - 0.5)
                labelled.add(`${frame} ${window} ${Math.round(start) + 0}`)
            }
          }
        }
        // A map of several pulses ends with the shortest interval.
        const mapped = given.pulses > 1 ? Math.min(...(given.stagger ?? [100])) : Number.POSITIVE_INFINITY
        const onMap = echoesByRule(given).filter((echo) => Number(echo.split(' ')[2]) < mapped)
        expect([...folded].sort()).toEqual(onMap.sort())
        expect([...labelled].sort()).toEqual(echoesByRule(given).sort())
      }),
      { numRuns: 1000 },
    )
  })
})

it.each([
  ['one pulse and a long window', { pulses: 1, window: { duration: 400e-6 } }, 0, 250, 250],
  ['several pulses', { pulses: 4 }, 0, 50, 50],
  ['one pulse after fill pulses', { pulses: 1, fillPulses: 2 }, 0, 50, 50],
  ['one pulse a frame, in a later frame', { pulses: 1, frames: 3, frameInterval: 120 }, 2, 10, 10],
])("the truth's folded delay with %s", (_, settings, frame, microseconds, rangeCell) => {
  const [link] = linksOf(parseScenario(scene({ delay: 250, ...settings })))
  expect(foldedPlaceOf(link, frame, { delay: 250e-6, dopplerShift: 0 })).toMatchObject({
    foldedDelay: expect.closeTo(microseconds * 1e-6, 12),
    rangeCell,
  })
})

it('a radar blanks each of its staggered pulses', async () => {
  const input = scene({ delay: 5, stagger: [80, 120], pulses: 3, noise: true, blanking: true, startDelay: 3e-6 })
  input.platforms[0].sensors[0].window = { duration: 150e-6 }
  const [{ iq }] = await simulate(input)
  const silent = Array.from({ length: 450 }, (_, n) => n).filter((n) => iq[2 * n] === 0)
  expect(silent).toEqual([0, 80, 150, 150 + 120, 300])
})

it('the default window is the shortest interval, and a longer pulse is refused', () => {
  expect(linksOf(parseScenario(scene({ delay: 5, stagger: [4, 6] })))[0].layout.samples).toBe(80)
  expect(() => parseScenario(monostatic({ waveform: { stagger: [1, 99] } }))).toThrow(
    /pulseWidth.*found a pulse of 10 µs, wanted at most the stagger's shortest interval, 4 µs/,
  )
})

describe('a stagger', () => {
  it.each([
    [undefined, 1],
    [[3, 3], 1],
    [[4, 5], 4.5],
    [[25, 30, 27, 31], 28.25],
    [[50, 60], 5.5],
  ])('of %s moves the first blind speed by the mean of its ratios in lowest terms', (stagger, factor) => {
    const schedule = new PulseSchedule({ prf: 1000, stagger })
    expect(firstBlindDoppler(schedule)).toBeCloseTo(1000 * factor, 6)
    for (const canceller of ['two-pulse', 'three-pulse']) {
      expect(cancellerGain(schedule, canceller, 1000 * factor)).toBeLessThan(1e-20)
    }
  })

  it('gives the two-pulse canceller the mean of 2·sin²(πfT) over its intervals', () => {
    const schedule = new PulseSchedule({ prf: 1000, stagger: [4, 5] })
    const closed = (f) => Math.sin((Math.PI * f * 4) / 4500) ** 2 + Math.sin((Math.PI * f * 5) / 4500) ** 2
    for (const f of [30, 500, 1000, 3210]) expect(cancellerGain(schedule, 'two-pulse', f)).toBeCloseTo(closed(f), 12)
  })

  it("leaves the three-pulse canceller's notch falling by 12 dB an octave", () => {
    const schedule = new PulseSchedule({ prf: 1000, stagger: [25, 30, 27] })
    expect(cancellerGain(schedule, 'three-pulse', 2) / cancellerGain(schedule, 'three-pulse', 1)).toBeCloseTo(16, 2)
  })
})
