import { frameResults } from '../../core/analysis/frame-results'
import { frameViewsSchema } from '../../core/analysis/view-requests'
import { processingSchema } from '../../core/processing/settings'
import { linksOf } from '../../core/scenario/links'
import { parseScenario } from '../../core/scenario/parse'
import { renderFrame } from '../../core/simulation/render-frame'

/** One frame of a scenario as people write it, rendered. */
export function rendered(input, { link: index = 0, frame = 0 } = {}) {
  const scenario = parseScenario(input)
  const link = linksOf(scenario)[index]
  return { scenario, link, frame, iq: renderFrame(scenario, link, frame) }
}

export function viewsOf(source, views, processing = {}) {
  return frameResults(source, processingSchema.parse(processing), frameViewsSchema.parse(views))
}

export function detectionsOf(input, processing = {}) {
  return viewsOf(rendered(input), { detections: true }, processing).detections
}

export function budgetFor(input, target, processing = {}) {
  return viewsOf(rendered(input), { budget: { target } }, processing).budget
}
