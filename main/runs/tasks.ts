// What a worker can be asked to do. Keep the schema out of these imports: it slows every worker's start.
import { InputError } from '../../core/errors'
import { type Link, linksOf } from '../../core/scenario/links'
import type { Scenario } from '../../core/scenario/schema'
import type { Block } from '../../core/simulation/blocks'
import { renderBlock } from '../../core/simulation/render-block'
import { truthOf } from '../../core/simulation/truth'
import { RESULT_TASKS } from '../results/tasks'

/** A checked scenario, as a worker keeps it between tasks. */
export class Scene {
  private readonly links: Map<string, Link>

  constructor(readonly scenario: Scenario) {
    this.links = new Map(linksOf(scenario).map((link) => [link.id, link]))
  }

  link(id: string): Link {
    const link = this.links.get(id)
    if (!link) throw new InputError(`found no link "${id}", wanted one of: ${[...this.links.keys()].join(', ')}`)
    return link
  }
}

export const TASKS = {
  ...RESULT_TASKS,

  block(scene: Scene, block: Block): Float32Array {
    return renderBlock(scene.scenario, scene.link(block.link), block)
  },

  /** As JSON, which is how the store keeps it. */
  truth(scene: Scene, { link, frame }: { link: string; frame: number }): string {
    return JSON.stringify(truthOf(scene.scenario, scene.link(link), frame))
  },
}

export type TaskName = keyof typeof TASKS
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1]
export type TaskOutput<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>

/** A worker keeps a scenario in each of a few slots. `json` comes only when the slot is to change. */
export type TaskRequest = { name: TaskName; input: unknown; slot: number; json?: string }

/** A worker answers each request once, in order. */
export type TaskReply = { output: unknown } | { error: string; isInputError: boolean }
