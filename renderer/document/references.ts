// Edits that must keep the references between sensors and waveforms whole.
import { InputError } from '../../core/errors'
import { receives, stationsOf, transmits } from '../../core/scenario/links'
import { isReservedId } from '../../core/scenario/rules'
import type { Scenario } from '../../core/schema'
import { idsOf } from './ids'
import type { NamedItem } from './items'
import { assign, draftOf, edit, getScenario, useDocument } from './store'

/** Changes an id, and every reference to it. */
export function changeId(item: NamedItem, id: string): void {
  const { scenario, selection } = useDocument.getState()
  if (isReservedId(id)) throw new InputError(`found "${id}", which is reserved; wanted another id`)
  if (id.toLowerCase() !== item.id.toLowerCase() && idsOf(scenario).has(id.toLowerCase())) {
    throw new InputError(`found "${id}", which is taken; wanted an id that is unique in any letter case`)
  }
  const follow = (reference: string): string => (reference === item.id ? id : reference)
  const stations = stationsOf(scenario)
  edit(
    `Change the id ${item.id}`,
    (draft) => {
      draftOf<{ id: string }>(draft, item).id = id
      for (const { sensor, path } of item.kind === 'waveform' ? stations.filter(transmits) : []) {
        assign(draft, [...path, 'waveform'], follow(sensor.waveform))
      }
      for (const { sensor, path } of item.kind === 'sensor' ? stations.filter(receives) : []) {
        if (sensor.transmitters.includes(item.id))
          assign(draft, [...path, 'transmitters'], sensor.transmitters.map(follow))
      }
    },
    selection.map((selected) => ('id' in selected ? { ...selected, id: follow(selected.id) } : selected)),
  )
}

/** Within a recipe, before anything has moved: no receiver goes on listening for these sensors. */
export function stopHearing(draft: Scenario, ids: ReadonlySet<string>): void {
  for (const { sensor, path } of stationsOf(getScenario()).filter(receives)) {
    const kept = sensor.transmitters.filter((id) => !ids.has(id))
    if (kept.length < sensor.transmitters.length) assign(draft, [...path, 'transmitters'], kept)
  }
}
