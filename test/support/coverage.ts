import { coverageOf } from '../../core/coverage/coverage'
import { coverageViewSchema } from '../../core/coverage/request'
import { processingSchema } from '../../core/processing/settings'
import { linksOf } from '../../core/scenario/links'
import { parseScenario } from '../../core/scenario/parse'
import { pathsAt } from '../../core/simulation/path-record'
import { monostatic, target } from './scenarios'

/** Each point as [x, y, value], and the coverage itself. */
export function cover(input, view, { link = 0, rows = undefined } = {}) {
  const scenario = parseScenario(input)
  const settings = coverageViewSchema.parse({ width: 24, height: 16, ...view })
  const coverage = coverageOf(scenario, linksOf(scenario)[link], processingSchema.parse({}), settings, rows)
  const { x, y, values } = coverage
  const points = [...values].map((value, at) => [
    x.first + (at % x.count) * x.step,
    y.first + Math.floor(at / x.count) * y.step,
    value,
  ])
  return { ...coverage, points }
}

/** `monostatic`'s radar alone on the round Earth. The last of `position` is its height above the ground. */
export function sited(position, environment = {}, radar = {}) {
  const scenario = monostatic({ radar, targets: [], environment: { earth: {}, ...environment } })
  Object.assign(scenario.platforms[0], { position, aboveGround: true })
  return scenario
}

/** The SNR (dB) of 1 m² at each place by the straight route of the table of paths, for four pulses of 10 µs and no window. */
export function tracedSnrsDb(input, places, { aboveGround = false } = {}) {
  const targets = places.map((place, i) => ({ ...target(`t${i}`, place), aboveGround }))
  const scenario = parseScenario({ ...input, platforms: [...input.platforms, ...targets] })
  const paths = Map.groupBy(pathsAt(scenario, 0), (path) => path.target)
  return targets.map(({ id }) => {
    const [{ receivedPowerDbw }] = paths.get(id)
    return (receivedPowerDbw ?? -Infinity) + 10 * Math.log10((4 * 10e-6) / (1.380649e-23 * 290))
  })
}
