// The budget's clutter against what the I/Q holds, and against closed forms.
import { describe, expect, it } from 'vitest'
import { withArena } from '../../../core/kernels/arena'
import { processingSchema } from '../../../core/processing/settings'
import { linksOf } from '../../../core/scenario/links'
import { parseScenario } from '../../../core/scenario/parse'
import { chanceOver } from '../../../core/scoring/clutter/spikes'
import { MappedFrame } from '../../../core/scoring/frame-analysis'
import { scanningBeamOf } from '../../../core/views/scanning'
import { EXAMPLES } from '../../../resources/examples'
import { budgetFor, detectionsOf, rendered, viewsOf } from '../../support/processing'
import { bistaticLand, HILLS, land, lookDown, rain, sea } from './clutter-scenes'

const dB = (ratio) => 10 * Math.log10(ratio)
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length
const meanDb = (levels) => dB(mean(levels.map((level) => 10 ** (level / 10))))
const seeds = (count) => Array.from({ length: count }, (_, i) => i + 1)

const MOVING = { velocity: [-6, 0, 0], rcsDbsm: -60 }
const FAR = { position: [14_000, 0, 300], velocity: [-40, 0, 0], rcsDbsm: -80 }
const MTI = { canceller: 'two-pulse' }

describe('predicted clutter is within 1.5 dB of the mean measured', () => {
  it.each([
    ['still land under a scan', land, {}, {}],
    ['what a canceller leaves of it', land, { it: MOVING }, MTI],
    [
      'folded land with no fill pulses',
      land,
      { it: FAR, radar: { fillPulses: 0 } },
      { ...MTI, skipPulses: 0, dopplerWindow: 'none' },
    ],
    [
      'folded land under a stagger',
      land,
      { it: { ...FAR, velocity: [-98, 0, 0] }, waveform: { stagger: [4, 5] } },
      MTI,
    ],
    ['the sea', sea, {}, {}],
    ['rain behind a canceller', rain, {}, MTI],
    ['main-lobe clutter from the air', lookDown, {}, {}],
    [
      'what a notch on the main lobe leaves',
      lookDown,
      { it: { velocity: [-30, 0, 0], rcsDbsm: -40 } },
      { ...MTI, notch: 1270 },
    ],
    ['sidelobe clutter from the air', lookDown, { it: { velocity: [60, 0, 0], rcsDbsm: -40 } }, {}],
    ['a bistatic link, in a beam of its array', bistaticLand, {}, { beam: [10, 0] }],
  ])('%s', (_, scene, changes, processing) => {
    const all = seeds(6).map((seed) => budgetFor(scene({ ...changes, seed }), 'it', processing).clutter)
    const [{ powerDbw, noiseDbw, improvementDb }] = all
    expect(powerDbw.predicted).toBeGreaterThan(noiseDbw + 10)
    expect(all.map((each) => each.powerDbw.predicted)).toEqual(all.map(() => powerDbw.predicted))
    expect(Math.abs(meanDb(all.map((each) => each.powerDbw.measured)) - powerDbw.predicted)).toBeLessThan(1.5)
    if (processing.canceller)
      expect(Math.abs(mean(all.map((each) => each.improvementDb.measured)) - improvementDb.predicted)).toBeLessThan(1.5)
  })

  /** Measured over predicted power, in cells all over the map where the clutter is well over the noise. */
  function ratiosOn(source, settings) {
    return withArena((arena) => {
      const { map, chain, clutter } = new MappedFrame(arena, source, processingSchema.parse(settings))
      const { range, doppler, beams } = chain
      const powers = map.maker.make(beams[0])
      const noise = map.noise * map.frame.unit
      const ratios = []
      for (let cell = 0; cell < range.count; cell += Math.max(range.stride, range.count >> 9)) {
        for (let bin = 0; bin < doppler.bins; bin += Math.max(doppler.bins >> 4, 1)) {
          const { power } = clutter.at(cell, bin, beams[0])
          if (power > 10 * noise) ratios.push((powers[cell * doppler.bins + bin] * map.frame.unit) / (power + noise))
        }
      }
      return ratios
    })
  }

  it('follows the edges of shadows among windy hills, so that the power scatters about it as speckle does', () => {
    const environment = { terrain: HILLS, clutter: { land: { gammaDb: -12, windSpeed: 8 } } }
    const ratios = [0, 1, 2, 3].flatMap((start) => ratiosOn(rendered(land({ environment, timing: { start } })), {}))
    const under = ratios.filter((ratio) => ratio < 0.05).length / ratios.length
    expect(Math.abs(under - (1 - Math.exp(-0.05)))).toBeLessThan(0.025)
  })

  const scenes = Object.entries({
    ...EXAMPLES,
    hills: land({ environment: { terrain: HILLS }, timing: { frames: 48, frameInterval: 0.1 } }),
  })
  it.each(scenes.filter(([, input]) => input.environment?.clutter))(
    'over the map of %s, with and without a canceller',
    (_, input) => {
      const scenario = parseScenario(input)
      const [link] = linksOf(scenario)
      const draws = scanningBeamOf(link) ? 6 : 2
      const sources = seeds(draws).map((seed) => {
        const bare = {
          ...input,
          seed,
          platforms: input.platforms.map((platform) => ({ ...platform, target: undefined })),
        }
        return rendered(bare, { frame: Math.floor(((seed - 1) * scenario.timing.frames) / draws) })
      })
      for (const settings of link.layout.pulses > 2 ? [{}, MTI] : [{}]) {
        const ratios = sources.flatMap((source) => ratiosOn(source, settings))
        // A canceller may leave nothing to compare.
        if (settings !== MTI || ratios.length > 100) expect(Math.abs(dB(mean(ratios)))).toBeLessThan(1.5)
      }
    },
  )
})

it("the canceller's improvement on rain is that of its Gaussian spectrum", () => {
  const input = rain({
    environment: { clutter: { rain: { spread: 0.5 } } },
    radar: { fillPulses: 4 },
    it: { rcsDbsm: -60 },
  })
  const spread = (2 * 0.5 * 9.4e9) / 299_792_458
  const rho = (pulses) => Math.exp(-2 * ((Math.PI * spread * pulses) / 4000) ** 2)
  const exact = { 'two-pulse': 1 / (1 - rho(1)), 'three-pulse': 6 / (6 - 8 * rho(1) + 2 * rho(2)) }
  for (const [canceller, factor] of Object.entries(exact)) {
    const { predicted, measured } = budgetFor(input, 'it', { canceller }).clutter.improvementDb
    expect(predicted).toBeCloseTo(dB(factor), 1)
    expect(Math.abs(measured - dB(factor))).toBeLessThan(1.5)
  }
})

it('the kinds add up, and a strong echo does not count as clutter', () => {
  const environment = { atmosphere: { rainRate: 8 }, clutter: { sea: { seaState: 2 }, rain: {} } }
  const [faint, strong] = [-60, 20].map((rcsDbsm) => budgetFor(sea({ environment, it: { rcsDbsm } }), 'it').clutter)
  expect(strong.kinds.map(({ kind }) => kind)).toEqual(['sea', 'rain'])
  expect(meanDb(strong.kinds.map(({ powerDbw }) => powerDbw)) + dB(2)).toBeCloseTo(strong.powerDbw.predicted, 6)
  expect(strong.scnrDb.predicted - faint.scnrDb.predicted).toBeCloseTo(80, 3)
  expect(Math.abs(strong.scnrDb.measured - strong.scnrDb.predicted)).toBeLessThan(3)
  expect(faint.scnrDb.measured ?? 0).toBeLessThan(10)
})

it('the tail of spiky clutter is the K law, which is elementary for ν = ½ and 3/2', () => {
  for (const level of [1, 10, 40]) {
    const x = 2 * Math.sqrt(1.5 * level)
    expect(chanceOver(level, { power: 1, shape: 0.5 }, 0) / Math.exp(-Math.sqrt(2 * level))).toBeCloseTo(1, 2)
    expect(chanceOver(level, { power: 1, shape: 1.5 }, 0) / ((1 + x) * Math.exp(-x))).toBeCloseTo(1, 2)
  }
})

it.each([
  ['under land clutter', 'more power would not', land, {}, {}],
  [
    'under land clutter',
    '1 fill pulse would help',
    land,
    { it: { ...FAR, rcsDbsm: -35 }, radar: { fillPulses: 0 } },
    { ...MTI, skipPulses: 0, dopplerWindow: 'none' },
  ],
  [
    'under land clutter',
    'a Blackman-Harris Doppler window',
    land,
    { it: { velocity: [-50, 0, 0], rcsDbsm: -30 } },
    { dopplerWindow: 'hamming' },
  ],
  ['under sea clutter', 'A narrower beam', sea, {}, {}],
  ['in rain', 'A lower carrier frequency', rain, {}, {}],
  ['in main-lobe clutter', 'A narrower beam', lookDown, {}, {}],
  [
    'in sidelobe clutter',
    'Lower antenna sidelobes',
    lookDown,
    { it: { position: [8000, 0, 3500], velocity: [70, 0, 0], rcsDbsm: -40 } },
    {},
  ],
  [
    'on the altitude line',
    'Less gain straight down',
    lookDown,
    { it: { position: [4950, 0, 4150], velocity: [150, 0, 0], rcsDbsm: -45 } },
    {},
  ],
])('a miss is "%s", and is told: %s', (where, remedy, scene, changes, processing) => {
  const { detected, cause, detectionProbability, isEstimate } = budgetFor(scene(changes), 'it', processing)
  expect([detected, isEstimate]).toEqual([false, true])
  expect(cause).toContain(`It is ${where}:`)
  expect(cause).toContain(remedy)
  expect(detectionProbability).toBeLessThan(0.1)
})

it.each([
  ['none', 1, 21],
  ['swerling2', 5, -21],
])('foretells how often a target in spiky sea is detected: %s, with ν = %d', (fluctuation, shape, rcsDbsm) => {
  const environment = { clutter: { sea: { seaState: 4, windDirection: 180, shape } } }
  const settings = { training: 'range' }
  const inputOf = (seed) => sea({ seed, environment, it: { position: [8000, 0, 2], fluctuation, rcsDbsm } })
  const { detectionProbability } = budgetFor(inputOf(1), 'it', settings)
  const found = seeds(150).filter((seed) => detectionsOf(inputOf(seed), settings).some(({ target }) => target === 'it'))
  expect(detectionProbability).toBeGreaterThan(0.2)
  // Three standard deviations of the count.
  expect(Math.abs(found.length / 150 - detectionProbability)).toBeLessThan(0.12)
})

it('an echo that is too weak for the noise is told of its clutter too', () => {
  expect(budgetFor(sea({ it: { rcsDbsm: -60 } }), 'it').cause).toMatch(
    /too small or too far.* It is also under sea clutter/,
  )
})

it("a strong echo's ringing is not measured as clutter", () => {
  const input = land({ radar: { peakPower: 1 }, it: { position: [9030, 0, 300], velocity: [-100, 0, 0], rcsDbsm: 50 } })
  expect(budgetFor(input, 'it').clutter.powerDbw.measured).toBeNull()
})

it('a fast target is clear of the clutter, with the probability that it has in noise', () => {
  const it = { velocity: [-75, 0, 0], rcsDbsm: -24 }
  const settings = { dopplerWindow: 'blackman-harris' }
  const waveform = { prf: 8000 }
  const fast = { it: { ...it, velocity: [-310, 0, 0] }, waveform, radar: { pulses: 64, fillPulses: 20 } }
  const [inClutter, alone] = [{}, { clutter: undefined }].map((environment) =>
    budgetFor(lookDown({ ...fast, environment }), 'it', settings),
  )
  expect(alone).toMatchObject({ clutter: null, isEstimate: false })
  expect(alone.detectionProbability).toBeGreaterThan(0.1)
  expect(inClutter.detectionProbability).toBeCloseTo(alone.detectionProbability, 1)
})

it('false alarms are put down to their kind of clutter where it is, and to noise elsewhere', () => {
  const settings = { pfa: 1e-3, dopplerWindow: 'blackman-harris', rejectSidelobes: false }
  const input = sea({ radar: { pulses: 64, peakPower: 10 }, it: { velocity: [-20, 0, 0], rcsDbsm: 20 } })
  const { detections } = viewsOf(rendered(input), { detections: true }, settings)
  const alarms = detections.filter(({ route }) => route === null)
  // The waves come at 1 to 2 m/s, which is about 100 Hz.
  const inSea = alarms.filter(({ dopplerShift, range }) => Math.abs(dopplerShift - 100) < 100 && range < 6000)
  const clear = alarms.filter(({ dopplerShift }) => Math.abs(dopplerShift - 100) > 600)
  expect(new Set(inSea.map(({ clutter, target }) => `${clutter} ${target}`))).toEqual(new Set(['sea null']))
  expect(new Set(clear.map(({ clutter }) => clutter))).toEqual(new Set([null]))
  expect(detections.find(({ target }) => target === 'it').clutter).toBeNull()
})
