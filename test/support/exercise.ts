// All that the product computes from a scenario, searched for numbers that are not finite.
import { runInNewContext } from 'node:vm'
import { coverageOf } from '../../core/coverage/coverage'
import { coverageViewSchema } from '../../core/coverage/request'
import { InputError } from '../../core/errors'
import { processingSchema } from '../../core/processing/settings'
import { linksOf } from '../../core/scenario/links'
import { renderFrame } from '../../core/simulation/render-frame'
import { readTruthRows, truthRows } from '../../core/simulation/truth-rows'
import { frameResults } from '../../core/views/frame-results'
import { frameViewsSchema } from '../../core/views/requests'
import { scenarioWarnings } from '../../core/warnings'

const HANG_MS = 30_000
const VIEWS = {
  iq: {},
  spectrum: {},
  profile: {},
  rangeDoppler: {},
  rangeAngle: {},
  angleDoppler: { notched: true },
  detections: true,
}
const COVERAGE = { slice: { type: 'horizontal', centre: [0, 0, 0], size: [3000, 3000] }, width: 3, height: 3 }

/** The paths of the numbers that are not finite, and of texts that speak of such. Plots may leave gaps. */
export function notFinite(value, path = '') {
  if (typeof value === 'number') return Number.isFinite(value) ? [] : [`${path} = ${value}`]
  if (typeof value === 'string') return /NaN|Infinity|undefined/.test(value) ? [`${path} = ${value}`] : []
  if (ArrayBuffer.isView(value)) {
    const isPlot = /^(results|coverage)\./.test(path)
    const found = value.find((each) => (isPlot ? each === Number.POSITIVE_INFINITY : !Number.isFinite(each)))
    return found === undefined ? [] : [`${path} holds ${found}`]
  }
  return Object.entries(value ?? {}).flatMap(([key, member]) => notFinite(member, `${path}.${key}`))
}

/** `faults` are numbers that are not finite, crashes and hangs. `refusals` are the messages of clear errors. */
export function exercise(scenario, settings = {}) {
  const processing = processingSchema.parse(settings)
  const outcome = { faults: [], refusals: [] }
  const attempt = (name, work) => {
    try {
      const result = runInNewContext('work()', { work }, { timeout: HANG_MS })
      outcome.faults.push(...notFinite(result, name))
      return result
    } catch (error) {
      if (error instanceof InputError && notFinite(error.message).length === 0) outcome.refusals.push(error.message)
      else outcome.faults.push(`${name}: ${error.stack}`)
    }
  }
  attempt('warnings', () => scenarioWarnings(scenario))
  const frame = scenario.timing.frames - 1
  for (const link of linksOf(scenario)) {
    const paths = attempt('paths', () => readTruthRows(truthRows(scenario, link, frame)))
    const iq = attempt('I/Q', () => renderFrame(scenario, link, frame))
    if (!paths || !iq) continue
    const views = frameViewsSchema.parse({ ...VIEWS, budget: paths[0] && { target: paths.at(-1).target } })
    attempt('results', () => frameResults({ scenario, link, frame, iq }, processing, views))
    const view = coverageViewSchema.parse({ ...COVERAGE, time: scenario.timing.start })
    attempt('coverage', () => coverageOf(scenario, link, processing, view))
  }
  return outcome
}
