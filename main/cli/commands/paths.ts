import { InputError } from '../../../core/errors'
import type { AzEl } from '../../../core/geometry/angles'
import { findLink, linksOf, pathsPerLink } from '../../../core/scenario/links'
import { LIMITS } from '../../../core/schema/limits'
import { pathsAt } from '../../../core/simulation/path-record'
import { printJson, printTable } from '../output'
import { readScenario } from '../scenario-input'

function angles([azimuth, elevation]: AzEl): string {
  return `${azimuth.toFixed(2)} ${elevation.toFixed(2).padStart(6)}`
}

export function main(path: string, options: { time?: number; link?: string; json?: boolean }): void {
  const { scenario } = readScenario(path)
  const links = options.link === undefined ? linksOf(scenario) : [findLink(linksOf(scenario), options.link)]
  const count = links.length * pathsPerLink(scenario)
  if (count > LIMITS.paths) {
    throw new InputError(
      `${path}: found ${count} paths, wanted at most ${LIMITS.paths} to print; choose one link with --link`,
    )
  }
  const paths = pathsAt(scenario, options.time ?? scenario.timing.start, links)
  if (options.json) printJson(paths)
  else {
    printTable(paths, [
      ['link', ({ link }) => link],
      ['target', ({ target }) => target ?? '-'],
      ['route', ({ route }) => route],
      ['length m', ({ pathLength }) => pathLength.toFixed(2), 'right'],
      ['delay µs', ({ delay }) => (delay * 1e6).toFixed(4), 'right'],
      ['Doppler Hz', ({ dopplerShift }) => dopplerShift.toFixed(2), 'right'],
      ['departure az el', ({ angleOfDeparture }) => angles(angleOfDeparture), 'right'],
      ['arrival az el', ({ angleOfArrival }) => angles(angleOfArrival), 'right'],
      ['spreading dB', ({ pathLossDb }) => pathLossDb.toFixed(2), 'right'],
      ['received dBW', ({ receivedPowerDbw }) => receivedPowerDbw?.toFixed(2) ?? 'none', 'right'],
    ])
  }
}
