import type { AzEl } from '../../../core/geometry/angles'
import { pathsAt } from '../../../core/simulation/path-record'
import { printJson, printTable } from '../output'
import { readScenario } from '../scenario-input'

function angles([azimuth, elevation]: AzEl): string {
  return `${azimuth.toFixed(2)} ${elevation.toFixed(2).padStart(6)}`
}

export function main(path: string, options: { time?: number; json?: boolean }): void {
  const { scenario } = readScenario(path)
  const paths = pathsAt(scenario, options.time ?? scenario.timing.start)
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
