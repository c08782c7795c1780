// What a run will take on the disk, known before it is computed. With many targets or a short window, the truth
// outweighs the I/Q.

import { type Link, linksToRun, pathsPerLink, runBytes } from '../../core/scenario/links'
import type { Scenario } from '../../core/schema'
import { SURFACE_COLUMNS } from '../../core/simulation/path-table'
import { TRUTH_COLUMNS } from '../../core/simulation/truth-rows'
import { sharedOf } from '../workers/shared-scenario'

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

/** In characters of JSON. */
export function scenarioLength(scenario: Scenario): number {
  const { json, heights = '' } = sharedOf(scenario)
  return json.length + (typeof heights === 'string' ? heights : JSON.stringify(heights)).length
}

/** In the database: the I/Q, the truth and the scenario. A sweep's case leaves the terrain's heights to its sweep. */
export function storedBytes(scenario: Scenario, { isCase = false } = {}): number {
  const links = linksToRun(scenario)
  const besideIq = (link: Link): number => {
    const { frames, channels } = link.layout
    return frames * (truthBytes(scenario, link) + (channels + 1) * KEY_BYTES)
  }
  const text = isCase ? sharedOf(scenario).json.length : scenarioLength(scenario)
  return links.reduce((sum, link) => sum + besideIq(link), runBytes(links) + text)
}
