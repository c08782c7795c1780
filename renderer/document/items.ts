// The things in a scenario that can be selected, and where each one sits in it.

import type { FieldPath } from '../../core/errors'
import type { Platform, Scenario } from '../../core/schema'
import { valueAt } from '../../core/text/field-path'
import type { Role } from '../ui/RoleIcon'
import { counted } from '../ui/text'

export type NamedItem = { kind: 'platform' | 'sensor' | 'waveform'; id: string }

/** A waypoint's `id` is its platform's. */
export type Item = NamedItem | { kind: 'waypoint'; id: string; index: number } | { kind: 'environment' | 'scenario' }

/** Each role has one colour, wherever it is shown. */
export type { Role }

export function keyOf(item: Item): string {
  if (item.kind === 'waypoint') return `waypoint:${item.id}:${item.index}`
  return 'id' in item ? `${item.kind}:${item.id}` : item.kind
}

export function isNamed(item: Item): item is NamedItem {
  return 'id' in item && item.kind !== 'waypoint'
}

export function nameOf(thing: { id: string; name?: string }): string {
  return thing.name || thing.id
}

export function roleOf(platform: Platform): Role {
  const types = new Set(platform.sensors.map((sensor) => sensor.type))
  if (types.size > 1) return 'radar'
  return platform.sensors[0]?.type ?? (platform.target ? 'target' : 'platform')
}

function hasSameIds(a: Platform, b: Platform): boolean {
  return (
    a === b ||
    (a.id === b.id && a.sensors.length === b.sensors.length && a.sensors.every(({ id }, i) => id === b.sensors[i].id))
  )
}

type PlatformIndex = { platform: Map<string, number>; sensor: Map<string, [number, number]> }

function indexOf(platforms: readonly Platform[]): PlatformIndex {
  const index: PlatformIndex = { platform: new Map(), sensor: new Map() }
  for (const [p, platform] of platforms.entries()) {
    index.platform.set(platform.id, p)
    for (const [s, sensor] of platform.sensors.entries()) index.sensor.set(sensor.id, [p, s])
  }
  return index
}

let latest: { platforms: readonly Platform[]; index: PlatformIndex } = { platforms: [], index: indexOf([]) }

/** Most edits change no id, and so keep the index. */
function indexPlatforms(platforms: readonly Platform[]): PlatformIndex {
  const known = latest.platforms
  if (platforms !== known) {
    const holds = known.length === platforms.length && known.every((one, i) => hasSameIds(one, platforms[i]))
    latest = { platforms, index: holds ? latest.index : indexOf(platforms) }
  }
  return latest.index
}

/** Undefined if the scenario has no such item. Give it a scenario, not a draft of one. */
export function pathOf(scenario: Scenario, item: Item): FieldPath | undefined {
  if (!('id' in item)) return item.kind === 'environment' ? ['environment'] : []
  if (item.kind === 'waveform') {
    const index = scenario.waveforms.findLastIndex(({ id }) => id === item.id)
    return index < 0 ? undefined : ['waveforms', index]
  }
  const index = indexPlatforms(scenario.platforms)
  if (item.kind === 'sensor') {
    const place = index.sensor.get(item.id)
    return place && ['platforms', place[0], 'sensors', place[1]]
  }
  const p = index.platform.get(item.id)
  if (p === undefined) return undefined
  if (item.kind !== 'waypoint') return ['platforms', p]
  return scenario.platforms[p].waypoints?.[item.index] && ['platforms', p, 'waypoints', item.index]
}

/** The platform that is, or carries, the item. */
export function platformOf(scenario: Scenario, item: Item): Platform | undefined {
  const path = pathOf(scenario, item)
  return path?.[0] === 'platforms' ? scenario.platforms[path[1] as number] : undefined
}

/** The innermost item that holds the field. */
export function itemAt(scenario: Scenario, path: FieldPath): Item {
  const idAt = (depth: number): unknown => valueAt(scenario, [...path.slice(0, depth), 'id'])
  const [owner, inner] = [idAt(2), idAt(4)]
  if (path[0] === 'environment') return { kind: 'environment' }
  if (typeof owner !== 'string') return { kind: 'scenario' }
  if (path[0] === 'waveforms') return { kind: 'waveform', id: owner }
  if (path[2] === 'sensors' && typeof inner === 'string') return { kind: 'sensor', id: inner }
  if (path[2] === 'waypoints' && typeof path[3] === 'number') return { kind: 'waypoint', id: owner, index: path[3] }
  return { kind: 'platform', id: owner }
}

/** What the item is called in lists and titles. */
export function labelOf(scenario: Scenario, item: Item): string {
  if (item.kind === 'waypoint') return `Waypoint ${item.index + 1}`
  if (!isNamed(item)) return item.kind === 'scenario' ? 'Scenario' : 'Environment'
  const path = pathOf(scenario, item)
  return path ? nameOf(valueAt(scenario, path) as NamedItem) : item.id
}

/** "Ferry", "3 platforms" or "4 items". */
export function describeItems(scenario: Scenario, items: readonly Item[]): string {
  if (items.length === 1) return labelOf(scenario, items[0])
  return counted(items.length, items.every(({ kind }) => kind === items[0].kind) ? items[0].kind : 'item')
}
