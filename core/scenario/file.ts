import { findNodeAtLocation, type Node, type ParseError, parse, parseTree, printParseErrorCode } from 'jsonc-parser'
import { InputError, messageOf, type Problem } from '../errors'
import { decodeText, lineAt } from '../formats/text'
import { describeValue } from './explain'
import { describeProblem, parseScenario } from './parse'
import type { Scenario } from './schema'

const LENIENT = { allowTrailingComma: true }

/** A scenario as it was written, so that a problem can be traced to its line. */
export class ScenarioFile {
  /** The JSON, not yet checked. */
  readonly json: unknown
  private readonly text: string
  private tree?: Node

  constructor(
    readonly name: string,
    content: Uint8Array | string,
  ) {
    try {
      this.text = typeof content === 'string' ? content : decodeText(content)
    } catch (error) {
      throw new InputError(`${name}: ${messageOf(error)}`)
    }
    this.json = this.parseJson()
  }

  /** Throws a `ScenarioError` whose lines name the file, the line and the field. */
  scenario(): Scenario {
    return parseScenario(this.json, (problem) => this.describe(problem))
  }

  describe(problem: Problem): string {
    this.tree ??= parseTree(this.text, [], LENIENT)
    let node: Node | undefined
    // A field that is missing or left at its default is placed at the nearest one that is written.
    for (let depth = problem.path.length; this.tree && !node; depth--) {
      node = findNodeAtLocation(this.tree, problem.path.slice(0, depth))
    }
    return `${this.name}:${lineAt(this.text, node?.offset ?? 0)}: ${describeProblem(problem, this.json)}`
  }

  private parseJson(): unknown {
    try {
      return JSON.parse(this.text)
    } catch {
      // The slower parser takes comments and trailing commas, and can say where a fault is.
      const errors: ParseError[] = []
      const json: unknown = parse(this.text, errors, LENIENT)
      if (errors.length === 0) return json
      const { error, offset, length } = errors[0]
      const found = length > 0 ? describeValue(this.text.slice(offset, offset + length)) : 'the end of the file'
      const fault = printParseErrorCode(error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase()
      throw new InputError(`${this.name}:${lineAt(this.text, offset)}: not valid JSON: found ${found} (${fault})`)
    }
  }
}
