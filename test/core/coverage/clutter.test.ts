import { expect, it } from 'vitest'
import { coverageOf } from '../../../core/coverage/coverage'
import { coverageViewSchema } from '../../../core/coverage/request'
import { processingSchema } from '../../../core/processing/settings'
import { linksOf } from '../../../core/scenario/links'
import { parseScenario } from '../../../core/scenario/parse'
import { rendered, viewsOf } from '../../support/processing'
import { land, lookDown, sea } from '../budget/clutter-scenes'

/** The SCNR (dB) of 1 m² at one place. */
function covered(input, centre, view, processing = {}) {
  const scenario = parseScenario(input)
  const settings = coverageViewSchema.parse({
    slice: { type: 'horizontal', centre, size: [0.01, 0.01] },
    width: 2,
    height: 2,
    ...view,
  })
  return coverageOf(scenario, linksOf(scenario)[0], processingSchema.parse(processing), settings).values[0]
}

it.each([
  // The scan points north after 1.2 s. The waves come from the east, so the sea's shift there is not what it is at time 0.
  [
    'land behind a canceller, as the scan passes',
    land,
    { timing: { start: 1.198 } },
    [0, 9000, 300],
    [0, -12.5, 0],
    { canceller: 'two-pulse' },
  ],
  [
    'the sea across the wind, as the scan passes',
    sea,
    { timing: { start: 1.198 }, radar: { scan: { rate: 75 } } },
    [0, 8000, 2],
    [0, -4, 0],
    {},
  ],
  ['the main lobe of a moving radar', lookDown, {}, [25_000, 0, 500], [0, 0, 0], {}],
])(
  'coverage agrees with a target that is put in the samples: %s',
  (_, scene, changes, position, velocity, processing) => {
    const levels = [1, 2, 3, 4].map((seed) => {
      const input = scene({ ...changes, seed, it: { position, velocity, rcsDbsm: -40 } })
      const { predicted, clutter } = viewsOf(rendered(input), { budget: { target: 'it' } }, processing).budget
      return 10 ** ((clutter.withNoiseDbw.measured - (clutter.noiseDbw + predicted.cellSnrDb) - 40) / 10)
    })
    const measured = -10 * Math.log10(levels.reduce((sum, level) => sum + level) / levels.length)
    const input = scene({ ...changes, timing: undefined })
    const inClutter = covered(input, position, { clutter: { speed: Math.hypot(...velocity) } }, processing)
    expect(Math.abs(inClutter - measured)).toBeLessThan(1.5)
    expect(covered(input, position, {}, processing)).toBeGreaterThan(inClutter + 10)
  },
)

it('a target that is clear of the clutter keeps its SNR, and one at a blind speed has nothing', () => {
  const [place, settings] = [[30_000, 0, 3000], { canceller: 'two-pulse', dopplerWindow: 'blackman-harris' }]
  const input = land({ radar: { pulses: 32, peakPower: 10 } })
  const blind = (4000 * 299_792_458) / 3e9 / 2
  expect(covered(input, place, { clutter: { speed: blind / 2 } }, settings)).toBeCloseTo(
    covered(input, place, { gated: true }, settings),
    1,
  )
  expect(covered(input, place, { clutter: { speed: blind } }, settings)).toBeLessThan(-100)
})

it.each([
  [land(), { aimed: true }, {}, /beams aimed/],
  [land(), {}, { canceller: 'two-pulse', notch: 'clutter' }, /give the notch in hertz/],
  [lookDown({ radar: { scan: { rate: 30 } } }), {}, {}, /the scan of a moving link/],
])('what cannot be counted is refused by name: %#', (input, view, processing, words) => {
  expect(() => covered(input, [9000, 0, 300], { ...view, clutter: { speed: 10 } }, processing)).toThrow(words)
})
