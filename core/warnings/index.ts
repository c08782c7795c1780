// What will run, but is probably not what was meant, or is outside the model. warnings.md lists each with its limit.
import type { Problem } from '../errors'
import { linkFigures } from '../scenario/figures'
import { type Link, linksOf } from '../scenario/links'
import type { Scenario } from '../schema'
import { sourceWarnings } from './antenna-source'
import { arrayChecks, arrayWarnings } from './arrays'
import type { Check, Setting } from './check'
import { clutterWarnings } from './clutter'
import { horizonChecks, mirrorChecks, nearFieldChecks } from './distances'
import { dopplerChecks } from './doppler'
import { echoWarnings } from './echoes'
import { eclipsingChecks } from './eclipsing'
import { checkWarnings } from './findings'
import { foldWarnings } from './folds'
import { interferenceChecks } from './interference'
import { motionChecks, waveSpeedWarnings } from './motion'
import { earthChecks, earthWarnings } from './round-earth'
import { scanChecks, scanStepWarnings } from './scans'
import { linkSettingWarnings, runWarnings, sensorWarnings, waveformWarnings } from './settings'
import { surveyLink } from './survey'
import { motionWarnings, signatureWarnings } from './targets'

/** Each gives the checks that apply to a link, which may be none. */
const CHECKS: ((setting: Setting) => Check[])[] = [
  horizonChecks,
  earthChecks,
  nearFieldChecks,
  mirrorChecks,
  eclipsingChecks,
  arrayChecks,
  scanChecks,
  motionChecks,
  dopplerChecks,
  interferenceChecks,
]

function linkWarnings(scenario: Scenario, link: Link, links: number): Problem[] {
  const setting = { scenario, link, figures: linkFigures(link), waveSpeed: scenario.environment.propagationSpeed }
  const checks = CHECKS.flatMap((checksOf) => checksOf(setting))
  const survey = surveyLink(setting, links)
  const sightings = survey.sightings.filter(({ farthest }) => farthest >= 0)
  return [
    ...linkSettingWarnings(setting),
    ...earthWarnings(setting),
    ...clutterWarnings(setting),
    ...arrayWarnings(setting),
    ...foldWarnings(setting, sightings),
    ...echoWarnings(setting, sightings),
    ...scanStepWarnings(setting),
    ...checkWarnings(link, survey, checks),
    ...signatureWarnings(link, sightings),
  ]
}

/** For a scenario with no errors. */
export function scenarioWarnings(scenario: Scenario): Problem[] {
  const links = linksOf(scenario)
  const warnings = [
    ...waveformWarnings(scenario),
    ...sensorWarnings(scenario),
    ...sourceWarnings(scenario, links),
    ...runWarnings(scenario, links),
    ...motionWarnings(scenario, links),
    ...waveSpeedWarnings(scenario, links),
    ...links.flatMap((link) => linkWarnings(scenario, link, links.length)),
  ]
  // Links that share an antenna find the same fault with it.
  return [...new Map(warnings.map((problem) => [`${problem.path} ${problem.message}`, problem])).values()]
}
