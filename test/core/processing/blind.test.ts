// The detector sees samples and settings, and never the truth.
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { linksOf } from '../../../core/scenario/links'
import { parseScenario } from '../../../core/scenario/parse'
import { bistatic, rendered, viewsOf } from '../../support/processing'
import { monostatic, target } from '../../support/scenarios'

const WAVEFORMS = [{}, { stagger: [4, 5] }, { prf: 50_000 }]
const SCENE = [
  target('big', [10_000, 0, 100], [0, 0, 0], 20),
  target('small', [10_000, 0, 100], [-15, 0, 0], -15),
  target('behind', [10_400, 0, 100], [0, 0, 0], -5),
  target('far', [41_000, 0, 100], [-200, 0, 0], 30),
]
const WINDOW = { start: 5e-5, duration: 4e-5 }

/** Its table covers only directions from straight below, so it returns nothing. */
const NO_ECHO = {
  type: 'pattern',
  azimuth: [-180, 180],
  elevation: [-90, -89.999],
  rcsDbsm: [
    [0, 0],
    [0, 0],
  ],
}

const silent = fc.record({
  range: fc.oneof(fc.double({ min: 1, max: 5e4, noNaN: true }), fc.constantFrom(10_000, 1e6, 4e8)),
  speed: fc.oneof(fc.constant(0), fc.integer({ min: -8000, max: 8000 })),
  fluctuation: fc.constantFrom('none', 'swerling1', 'swerling2', 'swerling3', 'swerling4'),
  kind: fc.constantFrom('off its table', 'not yet there', 'turning'),
})

function platformOf({ range, speed, fluctuation, kind }, i) {
  const at = (time) => ({ time, position: [range + speed * time, 50 * time ** 2, 100] })
  const signature = kind === 'not yet there' ? undefined : NO_ECHO
  const motion =
    kind === 'not yet there' || kind === 'turning'
      ? { waypoints: (kind === 'turning' ? [-1, 0, 1] : [5, 6]).map(at) }
      : { position: [Math.max(range, 1000), 0, 100], velocity: [speed, 0, 0] }
  return { id: `silent${i}`, ...motion, target: { signature, fluctuation } }
}

const measured = (detections) =>
  detections.map(({ target, route, delayError, rangeError, dopplerError, ...rest }) => rest)

it('adding targets that return nothing changes no detection', () => {
  const settings = fc.record({
    canceller: fc.constantFrom('none', 'three-pulse'),
    cfar: fc.constantFrom('os', 'ca'),
    pfa: fc.constant(1e-4),
  })
  const setting = fc.record({ waveform: fc.constantFrom(...WAVEFORMS), apart: fc.boolean(), ground: fc.boolean() })
  let compared = 0
  fc.assert(
    fc.property(
      setting,
      settings,
      fc.array(silent, { minLength: 1, maxLength: 4 }),
      ({ waveform, apart, ground }, processing, added) => {
        const common = { waveform, targets: SCENE, environment: ground ? { ground: { relativePermittivity: 15 } } : {} }
        const window = waveform.prf ? {} : WINDOW
        const input = apart
          ? bistatic({ ...common, pulses: 32, gainDbi: 35, position: [0, 500, 0], receiver: { window } })
          : monostatic({ ...common, radar: { pulses: 32, noise: true, antenna: { gainDbi: 35 }, window } })
        input.platforms[0].position = [0, 0, 20]
        const [before, after] = [input, { ...input, platforms: [...input.platforms, ...added.map(platformOf)] }].map(
          (scenario) => viewsOf(rendered(scenario), { detections: true }, processing).detections,
        )
        compared += before.length
        expect(measured(after)).toEqual(measured(before))
      },
    ),
    { numRuns: 60 },
  )
  expect(compared).toBeGreaterThan(150)
})

it('the same samples give the same detections under a scenario with no targets and another environment', () => {
  const radar = { pulses: 32, noise: true, antenna: { gainDbi: 35 }, window: WINDOW }
  const source = rendered(monostatic({ radar, targets: SCENE }))
  const scenario = parseScenario(
    monostatic({ radar, targets: [], environment: { ground: { relativePermittivity: 4 } } }),
  )
  const [told, untold] = [source, { ...source, scenario, link: linksOf(scenario)[0] }].map(
    (frame) => viewsOf(frame, { detections: true }).detections,
  )
  expect(told.map(({ target }) => target).sort()).toEqual(['behind', 'big', 'far', 'small'])
  expect(measured(untold)).toEqual(measured(told))
})
