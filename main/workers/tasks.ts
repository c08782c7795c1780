// What a worker can be asked to do. Keep the schema out of these imports: it slows every worker's start.

import { findLink, type Link, linksOf } from '../../core/scenario/links'
import type { Scenario } from '../../core/schema'
import type { Block } from '../../core/simulation/blocks'
import { type Part, partOf } from '../../core/simulation/parts'
import { receptionOf } from '../../core/simulation/reception'
import { renderBlock } from '../../core/simulation/render-block'
import { truthRows } from '../../core/simulation/truth-rows'
import type { GivenHeights } from '../../core/terrain/apart'
import type { RESULT_TASKS } from './result-tasks'

/** A checked scenario, as a worker keeps it between tasks. */
export class Scene {
  private readonly links: Link[]

  constructor(readonly scenario: Scenario) {
    this.links = linksOf(scenario)
  }

  link(id: string): Link {
    return findLink(this.links, id)
  }
}

export const RUN_TASKS = {
  /** In `spare`, if that is large enough. */
  block(scene: Scene, block: Block, spare?: ArrayBuffer): Float32Array<ArrayBuffer> {
    return renderBlock(receptionOf(scene.scenario, scene.link(block.link)), block, (iq) => {
      const buffer = spare && spare.byteLength >= iq.byteLength ? spare : new ArrayBuffer(iq.byteLength)
      const copy = new Float32Array(buffer, 0, iq.length)
      copy.set(iq)
      return copy
    })
  },

  part(scene: Scene, { block, part }: { block: Block; part: Part }): Float32Array {
    return renderBlock(partOf(scene.scenario, scene.link(block.link), part), block, (iq) => iq.slice())
  },

  truth(scene: Scene, { link, frame }: { link: string; frame: number }): string {
    return truthRows(scene.scenario, scene.link(link), frame)
  },
}

export type Tasks = typeof RUN_TASKS & typeof RESULT_TASKS
export type TaskName = keyof Tasks
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[1]
export type TaskOutput<Name extends TaskName> = ReturnType<Tasks[Name]>

/** A worker keeps a scenario in each of a few slots. `json` comes only when the slot is to change, and `heights` only when they do. */
export type TaskRequest = {
  name: TaskName
  input: unknown
  slot: number
  json?: string
  heights?: GivenHeights
  spare?: ArrayBuffer
}

/** Empties a slot, to free its memory. It gets no answer. */
export type ForgetRequest = { forget: number }

/** A worker answers each task once, in order. */
export type TaskReply = { output: unknown } | { error: string; isInputError: boolean }
