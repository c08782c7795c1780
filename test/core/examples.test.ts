import { describe, expect, test } from 'vitest'
import { linkFigures } from '../../core/scenario/figures'
import { type Link, linksOf, runBytes } from '../../core/scenario/links'
import { parseScenario } from '../../core/scenario/parse'
import type { Scenario } from '../../core/schema'
import { pathsAt } from '../../core/simulation/path-record'
import { scenarioWarnings } from '../../core/warnings'
import { EXAMPLES } from '../../resources/examples'
import { detectionsOf } from '../support/processing'

/** Warnings that an example's description tells of. */
const INTENDED: Record<string, RegExp[]> = { 'airport-radar': [/unambiguous speed/] }

/** Targets whose whole echo is recorded clear of the blanking and the direct pulse, with E/N0 in dB. */
function clearEchoes(scenario: Scenario, link: Link) {
  const { pulseWidth, nearestRange, farthestRange, blindRange } = linkFigures(link)
  const paths = pathsAt(scenario, scenario.timing.start, [link])
  const direct = paths.find(({ route }) => route === 'direct')
  const earliest = Math.max(nearestRange, (direct?.pathLength ?? 0) / 2 + blindRange)
  const noiseDensityDbw = -203.98 + link.receiver.sensor.noiseFigureDb
  return paths
    .filter(({ route }) => route === 'direct-direct')
    .filter(({ pathLength }) => pathLength / 2 > earliest && pathLength / 2 + blindRange < farthestRange)
    .map(({ target, receivedPowerDbw }) => ({
      target,
      snrDb: (receivedPowerDbw ?? -Infinity) + 10 * Math.log10(pulseWidth * link.shape[2]) - noiseDensityDbw,
    }))
}

describe.each(Object.keys(EXAMPLES))('%s', (name) => {
  const scenario = parseScenario(EXAMPLES[name])
  const links = linksOf(scenario)

  test('has a name, two sentences, and no warning that it does not explain', () => {
    expect(scenario.name).toBeTruthy()
    expect(scenario.description?.match(/\.( |$)/g)).toHaveLength(2)
    expect(scenarioWarnings(scenario).map(({ message }) => message)).toEqual(
      (INTENDED[name] ?? []).map((pattern) => expect.stringMatching(pattern)),
    )
  })

  test('is small', () => {
    expect(runBytes(links)).toBeLessThan(100e6)
    for (const { shape } of links) expect(shape[2] * shape[3]).toBeLessThanOrEqual(64 * 4000)
  })

  test('shows a target on every link in its first frame', () => {
    for (const link of links) {
      expect(Math.max(...clearEchoes(scenario, link).map(({ snrDb }) => snrDb)), link.id).toBeGreaterThan(20)
    }
  })
})

test('the low flyer starts near the top of a lobe, and passes through nulls', () => {
  const scenario = parseScenario(EXAMPLES['low-flyer'])
  const [link] = linksOf(scenario)
  // Over a mirror, the two-way field is (2·sin(πδ/λ))² of that in free space, for a detour δ.
  const lobingDb = (time: number) => {
    const [straight, bounced] = pathsAt(scenario, time)
    return (
      40 * Math.log10(Math.abs(2 * Math.sin((Math.PI * (bounced.pathLength - straight.pathLength)) / link.wavelength)))
    )
  }
  expect(lobingDb(0)).toBeGreaterThan(11)
  expect(Math.min(...Array.from({ length: 120 }, (_, frame) => lobingDb(frame / 4)))).toBeLessThan(-30)
})

test('rain costs the far reflector about 11 dB', () => {
  const far = pathsAt(parseScenario(EXAMPLES.rain), 0).find(({ target }) => target === 'far')
  expect(far?.rainLossDb).toBeCloseTo(11, 0)
})

/** dB lost to diffraction, there and back, at the start. */
function shadowOn(name: string, link: string, target: string): number {
  const scenario = parseScenario(EXAMPLES[name])
  const paths = pathsAt(scenario, scenario.timing.start)
  return paths.find((path) => path.link === link && path.target === target).diffractionLossDb
}

test.each([
  ['coastal-watch', 'radar', 'coaster'],
  ['airport-radar', 'radar', 'low-flight'],
  ['radar-siting', 'valley-radar', 'helicopter'],
  ['radar-siting', 'valley-radar', 'drone'],
])('in %s, %s has no sight of the %s', (name, link, target) => {
  expect(shadowOn(name, link, target)).toBeGreaterThan(50)
})

test('the hilltop has a clear sight of what the valley misses', () => {
  for (const target of ['helicopter', 'drone']) expect(shadowOn('radar-siting', 'hilltop-radar', target)).toBe(0)
})

/** The targets that are detected in the first frame, with the environment's `clutter` changed. */
function foundIn(name: string, clutter = {}): string[] {
  const { environment, ...rest } = EXAMPLES[name]
  const changed = { ...rest, environment: { ...environment, clutter: { ...environment.clutter, ...clutter } } }
  return detectionsOf(changed)
    .flatMap(({ target }) => target ?? [])
    .sort()
}

test('clutter hides the targets that the descriptions say it does', () => {
  expect(foundIn('look-down')).toEqual(['jet'])
  expect(foundIn('look-down', { land: undefined })).toEqual(['drone', 'jet'])
  expect(foundIn('downpour')).toEqual(['outbound'])
  expect(foundIn('downpour', { rain: undefined })).toEqual(['drifting', 'outbound'])
  expect(foundIn('harbour')).toEqual(['dinghy'])
  expect(foundIn('harbour', { sea: { ...EXAMPLES.harbour.environment.clutter.sea, seaState: 5 } })).toEqual([])
})

test('the look-down example is the frame that the benchmark times', () => {
  expect(linksOf(parseScenario(EXAMPLES['look-down']))[0].shape).toEqual([1, 1, 64, 4000])
})
