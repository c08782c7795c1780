import { ScenarioFile } from '../../core/scenario/file'
import { listProblems } from '../../core/scenario/parse'
import type { Scenario } from '../../core/schema'
import { scenarioWarnings } from '../../core/warnings'
import { readInput } from '../read-input'
import { printable } from './output'

export type ScenarioInput = { file: ScenarioFile; scenario: Scenario }

/** Throws an error with a line for each fault in the file. */
export function readScenario(path: string): ScenarioInput {
  const file = new ScenarioFile(path, readInput(path))
  if (file.encodingWarning) console.error(`warning: ${file.encodingWarning}`)
  return { file, scenario: file.scenario() }
}

/** Prints them to standard error, and gives their number. */
export function printWarnings({ file, scenario }: ScenarioInput): number {
  const warnings = scenarioWarnings(scenario)
  for (const line of listProblems(warnings, (warning) => file.describe(warning)))
    console.error(`warning: ${printable(line)}`)
  return warnings.length
}
