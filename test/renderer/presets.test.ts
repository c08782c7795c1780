import { beforeEach, expect, test } from 'vitest'
import { processingSchema } from '../../core/processing/settings'
import { linksOf, runBytes } from '../../core/scenario/links'
import { detectFrame } from '../../core/scoring/frame-analysis'
import { renderFrame } from '../../core/simulation/render-frame'
import { generateTerrain } from '../../core/terrain/generate'
import { scanningBeamOf } from '../../core/views/scanning'
import { scenarioWarnings } from '../../core/warnings'
import {
  emptyScenario,
  getScenario,
  PRESETS,
  placePreset,
  setClutter,
  setTerrain,
  suggestedPlace,
  undo,
  useDocument,
} from '../../renderer/document'

/** The presets that make a link, and a target that such a link is built for. */
const JOBS = [
  [['surveillance'], 'airliner'],
  [['marine'], 'ship'],
  [['marine'], 'boat'],
  [['airborne'], 'airliner'],
  [['automotive'], 'car'],
  [['transmitter', 'receiver'], 'airliner'],
  [['receiver', 'transmitter'], 'airliner'],
]

const add = (preset) => placePreset(preset, suggestedPlace(preset, linksOf(getScenario())[0], 0))

function detectionsOf(platform) {
  const scenario = getScenario()
  const [link] = linksOf(scenario)
  const frame = scanningBeamOf(link)?.crossingOf(scenario.timing, platform, 0) ?? 0
  const source = { scenario, link, frame, iq: renderFrame(scenario, link, frame) }
  return detectFrame(source, processingSchema.parse({})).filter(({ target }) => target === platform.id)
}

beforeEach(() => useDocument.setState({ scenario: emptyScenario(), past: [], selection: [] }))

test('every sensor preset has a job here', () => {
  const sensors = Object.keys(PRESETS).filter((id) => PRESETS[id].sensor)
  expect(new Set(JOBS.flatMap(([presets]) => presets))).toEqual(new Set(sensors))
})

test.each(JOBS)('%s detects its %s, with no warning, in a run of under 100 MB', (sensors, target) => {
  for (const preset of sensors) add(preset)
  expect(scenarioWarnings(getScenario())).toEqual([])
  add(target)
  expect(scenarioWarnings(getScenario())).toEqual([])
  expect(detectionsOf(getScenario().platforms.at(-1))).toHaveLength(1)
  expect(runBytes(linksOf(getScenario()))).toBeLessThan(100e6)
})

test.each([
  ['surveillance', 'airliner', 100_000, [/unambiguous speed/]],
  ['marine', 'ship', 15_000, []],
])('the %s radar sees its %s on every bearing', (radar, target, range, warnings) => {
  add(radar)
  for (const angle of [0, 1, 2, 3, 4, 5]) placePreset(target, [range * Math.cos(angle), range * Math.sin(angle)])
  for (const platform of getScenario().platforms.slice(1)) expect(detectionsOf(platform)).toHaveLength(1)
  // No pulse rate that reaches 100 km at 2.8 GHz also takes an airliner's Doppler shift unfolded.
  const others = scenarioWarnings(getScenario()).filter(({ message }) => !warnings.some((each) => each.test(message)))
  expect(others).toEqual([])
})

test.each(['surveillance', 'marine', 'airborne'])('the %s radar gives no warning in clutter', (radar) => {
  add(radar)
  for (const [kind, level] of [
    ['land', -5],
    ['sea', 6],
  ]) {
    setClutter(kind, level)
    expect(scenarioWarnings(getScenario()), kind).toEqual([])
  }
  setTerrain(generateTerrain({ kind: 'coast', points: 65 }))
  expect(scenarioWarnings(getScenario()), 'coast').toEqual([])
  setClutter('rain', 4)
  expect(scenarioWarnings(getScenario()), 'rain').toEqual([])
})

test('an airliner in the cosecant-squared part of the beam is not called out of it', () => {
  add('surveillance')
  placePreset('airliner', [0, 30_000, 10_000])
  expect(scenarioWarnings(getScenario())).toEqual([])
  // This one is 60° up, in the cone of silence.
  placePreset('airliner', [0, 8000, 14_000])
  expect(scenarioWarnings(getScenario()).map(({ message }) => message)).toEqual([
    expect.stringContaining('"airliner-2" is outside the beam'),
  ])
})

test('a rotating radar brings the timing of one turn, in the same step of undo, unless there is timing already', () => {
  add('surveillance')
  const { timing } = getScenario()
  expect(timing.frames * timing.frameInterval).toBeCloseTo(4.8, 9)
  add('marine')
  expect(getScenario().timing).toEqual(timing)
  undo()
  undo()
  expect(getScenario()).toEqual(emptyScenario())
})
