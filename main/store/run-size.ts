// What a run will take on the disk, known before it is computed. With many targets or a short window, the truth
// outweighs the I/Q.

import { type Link, linksToRun, pathsPerLink, runBytes } from '../../core/scenario/links'
import type { Scenario } from '../../core/schema'
import { SURFACE_COLUMNS } from '../../core/simulation/path-table'
import { TRUTH_COLUMNS } from '../../core/simulation/truth-rows'

/** A double written in full, with its comma. Some cells are shorter, so this errs a little high. */
const CELL_BYTES = 18
/** A row's key, which SQLite keeps in the table and again in its index. */
const KEY_BYTES = 100

/** The most paths in one frame: the targets', and those that reach the receiver with no target. */
export function pathsInFrame(scenario: Scenario, link: Link): number {
  return pathsPerLink(scenario) + (link.monostatic ? 0 : 2)
}

/** Of one frame of one link, as text. */
export function truthBytes(scenario: Scenario, link: Link): number {
  return (
    pathsInFrame(scenario, link) *
    ((TRUTH_COLUMNS.length + (scenario.environment.earth ? SURFACE_COLUMNS.length : 0)) * CELL_BYTES + link.id.length)
  )
}

const texts = new WeakMap<Scenario, string>()

/** As it is stored and sent to the workers. A crowd's takes a while to make, so it is made once. */
export function jsonOf(scenario: Scenario): string {
  const json = texts.get(scenario) ?? JSON.stringify(scenario)
  texts.set(scenario, json)
  return json
}

/** In the database: the I/Q, the truth and the scenario. */
export function storedBytes(scenario: Scenario): number {
  const links = linksToRun(scenario)
  const besideIq = (link: Link): number => {
    const { frames, channels } = link.layout
    return frames * (truthBytes(scenario, link) + (channels + 1) * KEY_BYTES)
  }
  return links.reduce((sum, link) => sum + besideIq(link), runBytes(links) + jsonOf(scenario).length)
}
