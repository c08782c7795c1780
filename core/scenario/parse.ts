import type * as z from 'zod'
import { type Problem, ScenarioError } from '../errors'
import { SCENARIO_VERSION, type Scenario, scenarioSchema } from '../schema'
import { LIMITS } from '../schema/limits'
import { explainIssues, rememberKnownKeys } from '../text/explain'
import { formatPath, ownerOf, valueAt } from '../text/field-path'
import { scenarioErrors } from './rules'

/** More than this would bury the first, which is usually the cause of the rest. */
const MOST_LINES = 20

export type Checked<T> = { value: T; problems?: undefined } | { value?: undefined; problems: Problem[] }

/** `input` with its defaults filled in, or what is wrong with it. */
export function checkAgainst<S extends z.ZodType>(schema: S, input: unknown): Checked<z.output<S>> {
  const result = schema.safeParse(input, { error: rememberKnownKeys })
  return result.success ? { value: result.data } : { problems: explainIssues(result.error.issues, input) }
}

/** `platforms[1].position (in "ship"): found …` */
export function describeProblem({ path, message }: Problem, root: unknown): string {
  const owner = ownerOf(root, path)
  return `${formatPath(path) || 'the scenario'}${owner ? ` (in "${owner}")` : ''}: ${message}`
}

/** One line a problem, up to a screenful. */
export function listProblems(problems: readonly Problem[], describe: (problem: Problem) => string): string[] {
  const lines = problems.slice(0, MOST_LINES).map(describe)
  return problems.length > MOST_LINES ? [...lines, `… and ${problems.length - MOST_LINES} more`] : lines
}

/** Checks each field on its own. An editor can hold such a scenario while `scenarioErrors` remain. */
export function checkFields(input: unknown): Checked<Scenario> {
  const version = valueAt(input, ['version'])
  if (typeof version === 'number' && version > SCENARIO_VERSION) {
    const message = `found ${version}, wanted ${SCENARIO_VERSION}; the file is from a newer Radar Scenario Studio`
    return { problems: [{ severity: 'error', path: ['version'], message }] }
  }
  // The schema would go through every entry before it counted them.
  const platforms = valueAt(input, ['platforms'])
  if (Array.isArray(platforms) && platforms.length > LIMITS.platforms) {
    const message = `found ${platforms.length} platforms, wanted at most ${LIMITS.platforms}`
    return { problems: [{ severity: 'error', path: ['platforms'], message }] }
  }
  return checkAgainst(scenarioSchema, input)
}

/** A scenario that can be traced, with its defaults filled in. Throws a `ScenarioError` otherwise. */
export function parseScenario(
  input: unknown,
  describe = (problem: Problem): string => describeProblem(problem, input),
): Scenario {
  const checked = checkFields(input)
  const problems = checked.problems ?? scenarioErrors(checked.value)
  if (checked.value && problems.length === 0) return checked.value
  throw new ScenarioError(listProblems(problems, describe).join('\n'), problems)
}

/** A scenario that any version stored, with the defaults of the fields that have been added since. */
export function storedScenario(json: unknown): Scenario {
  const { value, problems } = checkFields(json)
  if (value) return value
  throw new ScenarioError(listProblems(problems, (problem) => describeProblem(problem, json)).join('\n'), problems)
}
