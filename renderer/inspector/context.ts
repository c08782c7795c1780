// What a field needs to know of its surroundings.

import { peakFieldGain } from '../../core/antennas/patterns'
import type { FieldPath } from '../../core/errors'
import { anglesFromAxes } from '../../core/geometry/axes'
import { trajectoryOf } from '../../core/geometry/trajectory'
import { amplitudeToDb } from '../../core/math/decibels'
import { type Link, linksOf, waveformOf } from '../../core/scenario/links'
import type { Antenna, Platform, Scenario, Sensor, Waveform } from '../../core/schema'
import { valueAt } from '../../core/text/field-path'
import { PulseSchedule } from '../../core/waveforms/schedule'
import { assign, edit, getTime, itemAt, labelOf, memoLast, removeClutter, setSeaState } from '../document'
import { fieldNameAt, type Spec } from './spec'

export type FieldProps = { scenario: Scenario; path: FieldPath; spec: Spec }

export const linksIn = memoLast(linksOf)

/** The object that has the field. */
export function holderAt<T>(scenario: Scenario, path: FieldPath): T {
  return valueAt(scenario, path.slice(0, -1)) as T
}

export function platformAt(scenario: Scenario, path: FieldPath): Platform {
  return scenario.platforms[path[1] as number]
}

export function sensorAt(scenario: Scenario, path: FieldPath): Sensor {
  return valueAt(scenario, path.slice(0, 4)) as Sensor
}

/** The waveform and the wavelength (m) that a sensor sends, or else those of the first that it hears. */
export function signalAt(scenario: Scenario, path: FieldPath): { waveform?: Waveform; wavelength?: number } {
  const sensor = sensorAt(scenario, path)
  if (sensor.type === 'receiver') return linksIn(scenario).find((link: Link) => link.receiver.sensor === sensor) ?? {}
  return {
    waveform: waveformOf(scenario, sensor),
    wavelength: scenario.environment.propagationSpeed / sensor.frequency,
  }
}

/** What an optional number comes to while it is left out. */
export function impliedValue(scenario: Scenario, path: FieldPath): number | readonly number[] | undefined {
  switch (fieldNameAt(path)) {
    case 'platform.velocity':
      return [0, 0, 0]
    case 'platform.orientation':
      return anglesFromAxes(trajectoryOf(platformAt(scenario, path)).at(getTime()).axes).map((angle) =>
        Number(angle.toFixed(1)),
      )
    case 'antenna.gainDbi':
      return Number(amplitudeToDb(peakFieldGain(holderAt<Antenna>(scenario, path))).toFixed(2))
    case 'array.spacing': {
      const { wavelength } = signalAt(scenario, path)
      return wavelength === undefined ? undefined : [wavelength / 2, wavelength / 2]
    }
    case 'scan.sector':
      return [-180, 180]
    case 'window.duration': {
      const { waveform } = signalAt(scenario, path)
      return waveform && new PulseSchedule(waveform).shortestInterval
    }
    default:
      return undefined
  }
}

export function editLabel({ scenario, path, spec }: FieldProps): string {
  return `Set ${spec.info?.title ?? 'Type'} of ${labelOf(scenario, itemAt(scenario, path))}`
}

/**
 * Undefined leaves the field out. A value like the present one makes no step of undo. The ground and the
 * clutter share one sea state, and rain clutter goes with the atmosphere.
 */
export function commit(props: FieldProps, value: unknown): void {
  const present = valueAt(props.scenario, props.path)
  const isSame = Array.isArray(value) && Array.isArray(present) && String(value) === String(present)
  if (isSame) return
  edit(editLabel(props), (draft) => {
    assign(draft, props.path, value)
    if (props.path.at(-1) === 'seaState') setSeaState(draft, value as number)
    if (fieldNameAt(props.path) === 'environment.atmosphere' && !value) removeClutter(draft, 'rain')
  })
}
