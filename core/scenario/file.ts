import { InputError, type Problem, ScenarioError } from '../errors'
import type { Scenario } from '../schema'
import { LIMITS } from '../schema/limits'
import { withHeights } from '../terrain/apart'
import { packedIfLong } from '../terrain/grid'
import { readText } from '../text/decode'
import { valueAt } from '../text/field-path'
import { JsonError, lineOfPath, readJson } from '../text/read-json'
import { formatBytes } from '../text/si'
import { describeProblem, listProblems, parseScenario } from './parse'
import { convertScenarioQuantities } from './quantities'

/** A scenario as it was written, so that a problem can be traced to its line. */
export class ScenarioFile {
  /** The JSON, with quantities such as "10 GHz" made numbers, and long lists of heights packed, but not yet checked. */
  readonly json: unknown
  /** Says which code page was guessed, for a file that is not Unicode. */
  readonly encodingWarning?: string
  private readonly text: string
  private readonly unreadQuantities: Problem[]

  constructor(
    readonly name: string,
    content: Uint8Array | string,
  ) {
    try {
      if (content.length > LIMITS.fileBytes) {
        throw new InputError(`found ${formatBytes(content.length)}, wanted at most ${formatBytes(LIMITS.fileBytes)}`)
      }
      const decoded = typeof content === 'string' ? { text: content, guessed: false, encoding: '' } : readText(content)
      if (decoded.guessed)
        this.encodingWarning = `${name} is not Unicode; it was read as ${decoded.encoding}. If its names look wrong, save it as UTF-8`
      this.text = decoded.text
      this.json = readJson(this.text)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      throw new InputError(`${name}${error instanceof JsonError ? `:${error.line}` : ''}: ${error.message}`)
    }
    this.unreadQuantities = convertScenarioQuantities(this.json, this.text)
    const packed = packedIfLong(valueAt(this.json, ['environment', 'terrain', 'heights']))
    if (packed) this.json = withHeights(this.json as object, packed)
  }

  /** Throws a `ScenarioError` whose lines name the file, the line and the field. */
  scenario(): Scenario {
    const describe = (problem: Problem): string => this.describe(problem)
    const problems = this.unreadQuantities
    if (problems.length > 0) throw new ScenarioError(listProblems(problems, describe).join('\n'), problems)
    return parseScenario(this.json, describe)
  }

  describe(problem: Problem): string {
    return `${this.name}:${lineOfPath(this.text, problem.path)}: ${describeProblem(problem, this.json)}`
  }
}
