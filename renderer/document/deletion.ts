import { receives, stationsOf, transmits } from '../../core/scenario/links'
import type { Platform, Scenario } from '../../core/schema'
import { confirm } from '../ui/confirm'
import { describeItems, type Item, nameOf } from './items'
import { stopHearing } from './references'
import { assign, draftOf, edit, getScenario, type Recipe } from './store'
import { removeWaypoints } from './waypoints'

/** More than this would push the buttons out of sight. */
const MOST_DETAILS = 10

export function isDeletable(item: Item): boolean {
  return 'id' in item
}

/** How to delete `items` and leave no reference dangling, with a sentence for each other thing that changes. */
export function planDeletion(scenario: Scenario, items: readonly Item[]): { recipe: Recipe; consequences: string[] } {
  const idsOf = (kind: Item['kind']): Set<string> =>
    new Set(items.flatMap((item) => (item.kind === kind && 'id' in item ? item.id : [])))
  const [platforms, sensors, waveforms] = [idsOf('platform'), idsOf('sensor'), idsOf('waveform')]
  const stations = stationsOf(scenario)
  const spare = scenario.waveforms.find(({ id }) => !waveforms.has(id))
  const consequences: string[] = []

  for (const { platform, sensor } of stations) {
    if (!platforms.has(platform.id) || sensors.has(sensor.id)) continue
    sensors.add(sensor.id)
    consequences.push(`The ${sensor.type} “${nameOf(sensor)}” goes with its platform.`)
  }
  const silenced = stations
    .filter(transmits)
    .filter(({ sensor }) => waveforms.has(sensor.waveform) && !sensors.has(sensor.id))
  for (const { sensor } of silenced) {
    if (!spare) sensors.add(sensor.id)
    const fate = spare ? `will send “${nameOf(spare)}” instead` : 'goes too, having no waveform left to send'
    consequences.push(`The ${sensor.type} “${nameOf(sensor)}” ${fate}.`)
  }
  const names = new Map(stations.map(({ sensor }) => [sensor.id, nameOf(sensor)]))
  for (const { sensor } of stations.filter(receives)) {
    for (const id of sensors.has(sensor.id) ? [] : sensor.transmitters) {
      if (sensors.has(id)) consequences.push(`“${nameOf(sensor)}” will no longer hear “${names.get(id)}”.`)
    }
  }

  const recipe: Recipe = (draft) => {
    stopHearing(draft, sensors)
    if (spare) for (const { path } of silenced) assign(draft, [...path, 'waveform'], spare.id)
    for (const id of idsOf('waypoint')) {
      const indices = items.flatMap((item) => (item.kind === 'waypoint' && item.id === id ? item.index : []))
      removeWaypoints(draftOf<Platform>(draft, { kind: 'platform', id }), indices)
    }
    for (const { sensor, path } of stations.toReversed()) {
      if (sensors.has(sensor.id)) draft.platforms[path[1]].sensors.splice(path[3], 1)
    }
    if (waveforms.size > 0) draft.waveforms = scenario.waveforms.filter(({ id }) => !waveforms.has(id))
    if (platforms.size === 0) return
    // Only the platforms changed above are read from the draft, which makes a proxy of each.
    const touched = new Set([...stations.map(({ platform }) => platform.id), ...idsOf('waypoint')])
    draft.platforms = scenario.platforms
      .map((platform, index) => (touched.has(platform.id) ? draft.platforms[index] : platform))
      .filter(({ id }) => !platforms.has(id))
  }
  return { recipe, consequences }
}

/** Asks first if anything else would go or change. */
export async function deleteItems(items: readonly Item[]): Promise<void> {
  const what = describeItems(getScenario(), items)
  const { consequences } = planDeletion(getScenario(), items)
  const more = consequences.length - MOST_DETAILS
  const details = more > 0 ? [...consequences.slice(0, MOST_DETAILS), `And ${more} more.`] : consequences
  if (details.length > 0 && !(await confirm({ title: `Delete ${what}?`, details, action: 'Delete', danger: true })))
    return
  const owner = items.find((item) => item.kind === 'waypoint')
  edit(`Delete ${what}`, planDeletion(getScenario(), items).recipe, owner ? [{ kind: 'platform', id: owner.id }] : [])
}
