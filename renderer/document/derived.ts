// What follows from the scenario, the clock and the selection. Each is computed once for a change, when first asked for.
import { useSyncExternalStore } from 'react'
import { InputError, type Problem } from '../../core/errors'
import { type Link, linksOf, type Station } from '../../core/scenario/links'
import { scenarioErrors } from '../../core/scenario/rules'
import type { Scenario } from '../../core/schema'
import { PathCache, type TracedRays } from '../../core/simulation/path-cache'
import type { PathRecord } from '../../core/simulation/path-record'
import { getTime, useClock } from './clock'
import type { Item } from './items'
import { memoLast } from './memo'
import { getSelection, isSamePath, type PathId, useChoice } from './selection'
import { emptyScenario, getScenario, useDocument } from './store'

/** Calls `listener` when the scenario, the selection, the chosen link or path, or the clock changes. */
export function subscribeToDocument(listener: () => void): () => void {
  const stops = [useDocument, useChoice, useClock].map((store) => store.subscribe(listener))
  return () => {
    for (const stop of stops) stop()
  }
}

function hookOf<T>(get: () => T): () => T {
  return () => useSyncExternalStore(subscribeToDocument, get)
}

const errorsOf = memoLast(scenarioErrors)

/** What stops the scenario from running. */
export function getErrors(): readonly Problem[] {
  return errorsOf(getScenario())
}

let traceable = { scenario: emptyScenario(), opened: 0 }

/** The scenario if it has no errors; else the last one that had none, which is empty if there never was one. */
export function getTraceable(): Scenario {
  const { scenario, opened } = useDocument.getState()
  if (getErrors().length === 0) traceable = { scenario, opened }
  else if (traceable.opened !== opened) traceable = { scenario: emptyScenario(), opened }
  return traceable.scenario
}

const linksIn = memoLast(linksOf)

/** Of the traceable scenario. */
export function getLinks(): readonly Link[] {
  return linksIn(getTraceable())
}

/** The chosen link, or the first. */
export function getLink(): Link | undefined {
  const links = getLinks()
  return links.find(({ id }) => id === useChoice.getState().link) ?? links[0]
}

const cache = new PathCache()

const trace = memoLast((scenario: Scenario, time: number): { paths: readonly PathRecord[]; fault?: string } => {
  try {
    return { paths: cache.pathsAt(scenario, time, linksIn(scenario)) }
  } catch (error) {
    if (error instanceof InputError) return { paths: [], fault: error.message }
    throw error
  }
})

/** Of every link, at the clock's time. */
export function getPaths(): readonly PathRecord[] {
  return trace(getTraceable(), getTime()).paths
}

/** The rays of `getPaths`. There are none while the scenario as it stands cannot be traced. */
export function getRays(): TracedRays | undefined {
  return getErrors().length === 0 && getPaths().length > 0 ? cache : undefined
}

const choose = memoLast(
  (paths: readonly PathRecord[], link: string | undefined, item: Item | undefined, asked: PathId | undefined) => {
    const target = item?.kind === 'platform' || item?.kind === 'waypoint' ? item.id : null
    const candidates = paths.filter((path) => path.link === link && path.target === target)
    const exact = candidates.find((path) => path.route === asked?.route)
    return target === null ? candidates.find((path) => !item && isSamePath(path, asked)) : (exact ?? candidates[0])
  },
)

/** On the chosen link: the path that was picked, or else the selected target's first. */
export function getChosenPath(): PathRecord | undefined {
  return choose(getPaths(), getLink()?.id, getSelection().at(-1), useChoice.getState().path)
}

export const useErrors = hookOf(getErrors)
export const useTraceable = hookOf(getTraceable)
export const useLinks = hookOf(getLinks)
export const useLink = hookOf(getLink)
export const usePaths = hookOf(getPaths)
export const useChosenPath = hookOf(getChosenPath)
/** Why there are no paths at this time, such as a platform that has sunk below the ground. */
export const useTraceFault = hookOf(() => trace(getTraceable(), getTime()).fault)

// Selecting a sensor, or a platform that carries one and is no target, brings up one of its links.
useDocument.subscribe(({ selection }, before) => {
  const item = selection.at(-1)
  if (selection === before.selection || (item?.kind !== 'sensor' && item?.kind !== 'platform')) return
  const isItem = ({ platform, sensor }: Station): boolean =>
    item.kind === 'sensor' ? sensor.id === item.id : platform.id === item.id && !platform.target
  const uses = (link?: Link): boolean => link !== undefined && [link.transmitter, link.receiver].some(isItem)
  const link = uses(getLink()) ? undefined : getLinks().find(uses)
  if (link) useChoice.setState({ link: link.id })
})
