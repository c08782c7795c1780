import { describe, expect, it } from 'vitest'
import { detect } from '../../../core/library/detection'
import { processingSchema } from '../../../core/processing/settings'
import { earlierFrames } from '../../../core/views/earlier-turns'
import { amongHills, atSea } from '../../support/clutter-scenes'
import { rendered, viewsOf } from '../../support/processing'
import { monostatic, target } from '../../support/scenarios'

/** Three turns of 72 frames. */
const TIMING = { frames: 216, frameInterval: 4.8 / 72 }

function found(input, frame, processing, views = { detections: true }) {
  const source = rendered(input, { frame })
  const earlier = earlierFrames(source.scenario.timing, source.link, processingSchema.parse(processing), frame)
  const frames = earlier?.map((each) => rendered(input, { frame: each }))
  return viewsOf({ ...source, earlier: frames }, views, processing)
}

const plotsIn = (input, first, processing) =>
  [0, 9, 20, 31, 47, 60].flatMap((frame) => found(input, first + frame, processing).detections)

describe('among hills', () => {
  const hills = amongHills({ timing: TIMING })

  it('the first turn has the plots of no map, and later turns have none', () => {
    const plain = plotsIn(hills, 0, {})
    expect(plain.length).toBeGreaterThan(15)
    expect(plotsIn(hills, 0, { clutterMap: 2 })).toEqual(plain)
    expect(plotsIn(hills, 72, { clutterMap: 2, pfa: 1e-7 })).toEqual([])
    expect(plotsIn(hills, 144, { clutterMap: 2, pfa: 1e-7 })).toEqual([])
  })

  it('a target that crosses the beam with no Doppler shift is seen over the land', () => {
    // It is due east as the second turn begins.
    const crossing = target('crossing', [9000, -4.8 * 150, 700], [0, 150, 0], 20)
    const input = amongHills({ timing: TIMING, targets: [crossing] })
    const { detections, budget, noise } = found(
      input,
      72,
      { clutterMap: 1 },
      { detections: true, budget: { target: 'crossing' } },
    )
    expect(detections).toMatchObject([{ target: 'crossing', dopplerShift: expect.closeTo(0, -1.5) }])
    expect(budget.clutter.powerDbw.predicted - noise.powerDbw).toBeGreaterThan(30)
    expect(budget.detectionProbability).toBeGreaterThan(0.9)
  })
})

it('at sea, where nothing is steady, it adds no plots to those of the CFAR', () => {
  const sea = atSea({ timing: { frames: 144, frameInterval: 2.5 / 72 } })
  expect(plotsIn(sea, 72, { clutterMap: 1 }).length).toBeLessThanOrEqual(plotsIn(sea, 72, {}).length)
})

describe('on a plain scanning radar', () => {
  const scanning = ({ radar, frames = 12, frameInterval = 1, ...rest } = {}) =>
    monostatic({
      timing: { frames, frameInterval },
      radar: {
        pulses: 8,
        noise: true,
        antenna: { type: 'gaussian', beamwidth: [8, 8] },
        scan: { rate: 90 },
        window: { duration: 8e-5 },
        ...radar,
      },
      ...rest,
    })

  it.each([
    ['one antenna', {}],
    ['an array', { receiveAntenna: { gainDbi: 25, array: { columns: 4 } } }],
  ])('with %s, a still target is in the first turn only, and a moving one in all', async (_, radar) => {
    const targets = [target('still', [3000, 0, 0], [0, 0, 0], 10), target('moving', [8000, 0, 0], [-70, 0, 0], 20)]
    const detections = await detect(scanning({ radar, targets }), { clutterMap: 4, pfa: 1e-8 })
    const framesOf = (id) => detections.filter(({ target }) => target === id).map(({ frame }) => frame)
    expect([framesOf('still'), framesOf('moving'), framesOf(null)]).toEqual([[0], [0, 4, 8], []])
  })

  it('a sector comes back after two sweeps', () => {
    const { scenario, link } = rendered(scanning({ radar: { scan: { rate: 30, sector: [-30, 30] } } }))
    expect(earlierFrames(scenario.timing, link, { clutterMap: 3 }, 9)).toEqual([5, 1])
  })

  it.each([
    [/a run of one turn or less/, scanning({ frames: 4 })],
    [/does not scan/, scanning({ radar: { scan: undefined } })],
    [/frames that point 18° from those of an earlier turn/, scanning({ frameInterval: 0.7 })],
    [
      /moving, wanted a radar that stands still/,
      ((input) => Object.assign(input.platforms[0], { velocity: [1, 0, 0] }) && input)(scanning()),
    ],
  ])('is refused with %s', async (message, input) => {
    await expect(detect(input, { clutterMap: 1 })).rejects.toThrow(message)
  })
})
