// What is measured in the I/Q, against the budget and against the geometry and the radar equation written out here.
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { EXAMPLES } from '../../../resources/examples'
import { bistatic, idealSnrDb, rendered, viewsOf, WINDOW_LOSS_DB } from '../../support/processing'
import { monostatic, target } from '../../support/scenarios'

const C = 299_792_458
const WAVEFORM = { sampleRate: 10e6, bandwidth: 5e6 }
const RECEIVER = [3000, -2000, 0]
const fold = (value, period) => value - period * Math.round(value / period)

const cases = fc.record({
  range: fc.integer({ min: 4000, max: 40_000 }),
  bearing: fc.double({ min: 0.3, max: 2.5, noNaN: true }),
  velocity: fc.tuple(fc.integer({ min: -150, max: 150 }), fc.integer({ min: -150, max: 150 }), fc.constant(0)),
  snrDb: fc.integer({ min: 38, max: 80 }),
  pulses: fc.constantFrom(16, 23, 32),
  prf: fc.constantFrom(10_000, 9400),
  direction: fc.constantFrom('up', 'down'),
  seed: fc.nat(1000),
})

it.each(['monostatic', 'bistatic'])(
  '%s, folded or not: within 1 dB, a fifth of a cell and a fifth of a bin',
  (kind) => {
    fc.assert(
      fc.property(cases, ({ range, bearing, velocity, snrDb, pulses, prf, direction, seed }) => {
        const position = [range * Math.cos(bearing), range * Math.sin(bearing), 500]
        const ends = [[0, 0, 0], kind === 'bistatic' ? RECEIVER : [0, 0, 0]]
        const legsAt = (time) =>
          ends.map((end) => Math.hypot(...position.map((x, i) => x + velocity[i] * time - end[i])))
        const lengthAt = (time) => legsAt(time)[0] + legsAt(time)[1]
        const middle = (pulses - 1) / prf / 2
        const [out, back] = legsAt(middle)
        const doppler = ((lengthAt(middle - 1e-3) - lengthAt(middle + 1e-3)) / 2e-3) * (10e9 / C)
        const delay = (out + back) / C + ((direction === 'up' ? -doppler : doppler) * 10e-6) / WAVEFORM.bandwidth
        const rcsDbsm = snrDb - idealSnrDb({ out, back, gainDbi: 25, pulses })
        const common = {
          seed,
          waveform: { ...WAVEFORM, prf, direction },
          targets: [target('a', position, velocity, rcsDbsm)],
        }
        const input =
          kind === 'bistatic'
            ? bistatic({ ...common, position: RECEIVER, pulses, gainDbi: 25 })
            : monostatic({ ...common, radar: { pulses, noise: true, antenna: { gainDbi: 25 } } })

        const { detections, budget } = viewsOf(
          rendered(input),
          { detections: true, budget: { target: 'a' } },
          { pfa: 1e-10 },
        )
        expect(detections.map((found) => found.target)).toEqual(['a'])
        const [found] = detections
        expect(found.delay * prf).toBeGreaterThanOrEqual(0)
        expect(found.delay * prf).toBeLessThan(1)
        expect(Math.abs(found.dopplerShift)).toBeLessThanOrEqual(prf / 2)
        for (const reading of [found, budget.predicted]) {
          expect(Math.abs(fold(reading.delay - delay, 1 / prf)) * WAVEFORM.bandwidth).toBeLessThan(0.2)
          expect((Math.abs(fold(reading.dopplerShift - doppler, prf)) * pulses) / prf).toBeLessThan(0.2)
          expect(Math.abs(reading.snrDb - (snrDb - WINDOW_LOSS_DB))).toBeLessThan(1)
        }
        expect(Math.abs(budget.measured.cellSnrDb - budget.predicted.cellSnrDb)).toBeLessThan(1)
        expect(budget.terms.reduce((sum, { db }) => sum + db, 0)).toBeCloseTo(budget.predicted.cellSnrDb, 6)
      }),
      { numRuns: 60 },
    )
  },
)

it.each(Object.keys(EXAMPLES))('the example %s gives a matched detection as it stands', (name) => {
  const { detections } = viewsOf(rendered(EXAMPLES[name]), { detections: true })
  expect(detections.filter((found) => found.target !== null)).not.toEqual([])
})
