import { type Problem, ScenarioError } from '../errors'
import { ScenarioFile } from '../scenario/file'
import { describeProblem, listProblems, parseScenario as parseNumbers } from '../scenario/parse'
import { convertScenarioQuantities } from '../scenario/quantities'
import type { Scenario, ScenarioInput } from '../schema'
import { plain, refuseValue, type Written } from './arguments'

/** A scenario file's text or bytes, or an object with the same content. */
export type ScenarioSource = Written<ScenarioInput> | Scenario | string | Uint8Array

/** Reads a scenario file's text or bytes, comments and units included. Errors give `name` and the line. */
export function readScenario(text: string | Uint8Array, name = 'scenario'): Scenario {
  if (typeof text !== 'string' && !(text instanceof Uint8Array)) {
    refuseValue('text', text, "a scenario file's text or bytes")
  }
  if (typeof text === 'string' && /^[^{\n]*\.json[c5]?$/i.test(text)) {
    refuseValue(name, text, "a file's text, not its name; the library opens no files")
  }
  return new ScenarioFile(name, text).scenario()
}

/** The scenario with its defaults filled in and every quantity a number. `describe` words an object's problems. */
export function parseScenario(scenario: unknown, describe?: (problem: Problem) => string): Scenario {
  if (typeof scenario === 'string' || scenario instanceof Uint8Array) return readScenario(scenario)
  const json = plain(scenario)
  const line = describe ?? ((problem: Problem): string => describeProblem(problem, json))
  const problems = convertScenarioQuantities(json)
  if (problems.length > 0) throw new ScenarioError(listProblems(problems, line).join('\n'), problems)
  return parseNumbers(json, line)
}
