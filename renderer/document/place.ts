import type { Vec3 } from '../../core/math/vector'
import { stationsOf, transmits } from '../../core/scenario/links'
import {
  type Platform,
  platformSchema,
  type Scenario,
  type Sensor,
  sensorSchema,
  waveformSchema,
} from '../../core/scenario/schema'
import { idMaker } from './ids'
import { nameOf } from './items'
import { PRESETS, type Preset, type PresetId } from './presets'
import { assign, draftOf, edit, getScenario } from './store'

/** The preset's sensor. Its waveform goes into the draft, and it is linked to the sensors that wait for one like it. */
function fitSensor(preset: Preset, draft: Scenario, makeId: (wanted: string) => string): Sensor {
  const sensor = sensorSchema.parse(preset.sensor)
  const stations = stationsOf(getScenario())
  sensor.id = makeId(sensor.id)
  if (sensor.type === 'receiver') {
    sensor.transmitters = stations.filter(transmits).map((station) => station.sensor.id)
    return sensor
  }
  sensor.waveform = makeId(sensor.waveform)
  draft.waveforms.push(waveformSchema.parse({ ...preset.waveform, id: sensor.waveform }))
  for (const { sensor: other, path } of stations) {
    const isDeaf = other.type === 'receiver' && other.transmitters.length === 0
    if (isDeaf) assign(draft, [...path, 'transmitters'], [sensor.id])
  }
  return sensor
}

/** Adds a platform at [east, north] and the preset's own height, or at [east, north, height], and selects it. */
export function placePreset(presetId: PresetId, [x, y, z]: Vec3 | readonly [number, number]): void {
  const preset = PRESETS[presetId]
  const makeId = idMaker(getScenario())
  const stem = preset.sensor ? `${presetId}-site` : presetId
  const id = makeId(stem)
  const { velocity, target } = preset
  const platform = platformSchema.parse({
    id,
    name: preset.name + id.slice(stem.length).replace('-', ' '),
    position: [x, y, z ?? preset.height],
    ...(target && { velocity, target }),
  })
  const add = (draft: Scenario): void => {
    if (preset.sensor) platform.sensors.push(fitSensor(preset, draft, makeId))
    draft.platforms.push(platform)
  }
  edit(`Add ${platform.name}`, add, [{ kind: 'platform', id }])
}

/** Mounts the preset's sensor on a platform that is already there, and selects it. */
export function mountPreset(presetId: PresetId, platform: Platform): void {
  const preset = PRESETS[presetId]
  const id = idMaker(getScenario())(preset.sensor?.id ?? presetId)
  const add = (draft: Scenario): void => {
    const sensor = fitSensor(preset, draft, idMaker(getScenario()))
    draftOf<Platform>(draft, { kind: 'platform', id: platform.id }).sensors.push(sensor)
  }
  edit(`Add ${preset.name} to ${nameOf(platform)}`, add, [{ kind: 'sensor', id }])
}
