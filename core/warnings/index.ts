// What will run, but is probably not what was meant.
import type { Problem } from '../errors'
import { linksOf } from '../scenario/links'
import type { Scenario } from '../schema'
import { sourceWarnings } from './antenna-source'
import { echoWarnings } from './echoes'
import { runWarnings, sensorWarnings, waveformWarnings } from './settings'
import { surveyLink } from './survey'
import { motionWarnings, signatureWarnings } from './targets'

/** For a scenario with no errors. */
export function scenarioWarnings(scenario: Scenario): Problem[] {
  const links = linksOf(scenario)
  const warnings = [
    ...waveformWarnings(scenario),
    ...sensorWarnings(scenario),
    ...sourceWarnings(scenario, links),
    ...runWarnings(scenario, links),
    ...motionWarnings(scenario, links),
    ...links.flatMap((link) => {
      const sightings = surveyLink(scenario, link, links.length)
      return [...echoWarnings(scenario, link, sightings), ...signatureWarnings(link, sightings)]
    }),
  ]
  // Links that share an antenna find the same fault with it.
  return [...new Map(warnings.map((problem) => [`${problem.path} ${problem.message}`, problem])).values()]
}
