import { create } from 'zustand'
import type { FieldPath } from '../../../core/errors'
import { stationsOf } from '../../../core/scenario/links'
import type { Antenna, Scenario, Sensor } from '../../../core/schema'
import { nameOf } from '../../document'

/** An antenna, with the sensor that has it and what it does there. */
export type MountedAntenna = {
  id: string
  label: string
  sensor: Sensor
  antenna: Antenna
  path: FieldPath
  sends: boolean
  hears: boolean
}

/** The selection names a sensor. For a radar with two antennas, this says which of them is meant. */
export const useReceiveSide = create<boolean>(() => false)

export function antennasOf(scenario: Scenario): MountedAntenna[] {
  return stationsOf(scenario).flatMap(({ sensor, path }) => {
    const second = sensor.type === 'radar' ? sensor.receiveAntenna : undefined
    const first: MountedAntenna = {
      id: sensor.id,
      label: nameOf(sensor) + (second ? ', sending' : ''),
      sensor,
      antenna: sensor.antenna,
      path: [...path, 'antenna'],
      sends: sensor.type !== 'receiver',
      hears: sensor.type !== 'transmitter' && !second,
    }
    if (!second) return first
    const receiving = { label: `${nameOf(sensor)}, receiving`, antenna: second, path: [...path, 'receiveAntenna'] }
    return [first, { ...first, ...receiving, id: `${sensor.id} receiving`, sends: false, hears: true }]
  })
}
