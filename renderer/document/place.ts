import { blockageBetween } from '../../core/earth/blockage'
import { placesOf } from '../../core/earth/motion'
import { azimuthOf, directionOf } from '../../core/geometry/angles'
import { mountedState } from '../../core/geometry/mount'
import { lerp } from '../../core/math/scalar'
import { addScaled, type Vec3, ZERO } from '../../core/math/vector'
import { linkFigures } from '../../core/scenario/figures'
import { type Link, linksOf, stationsOf, transmits } from '../../core/scenario/links'
import {
  type Platform,
  platformSchema,
  type Scenario,
  type Sensor,
  sensorSchema,
  waveformSchema,
} from '../../core/schema'
import { scanningBeamOf } from '../../core/views/scanning'
import { earthIn, liftOut, writtenPlace } from './heights'
import { idMaker } from './ids'
import { nameOf } from './items'
import { PRESETS, type Preset, type PresetId } from './presets'
import { assign, draftOf, edit, getScenario } from './store'
import { startingAt } from './waypoints'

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

/** One frame shows one spoke of a turn, so a rotating radar brings the timing for a turn to a scenario that has none. */
function timeFirstTurn(draft: Scenario, sensor: string): void {
  if (draft.timing.frames > 1) return
  const links = linksOf(draft)
  const own = links.find(({ id }) => id === sensor)
  const beam = own && scanningBeamOf(own)
  if (beam) draft.timing = beam.timingFor(1, draft.timing, links)
}

/** What a typed line may set beside the place. `time` (s) is when the platform is at its place. */
type Manner = { velocity?: Vec3; aboveGround?: boolean; time?: number }

/** Adds a platform at [east, north] and the preset's own height above the ground, or at [east, north, z], and selects it. */
export function placePreset(
  presetId: PresetId,
  [x, y, z]: Vec3 | readonly [number, number],
  manner: Manner = {},
): void {
  const preset = PRESETS[presetId]
  const { timing } = getScenario()
  const earth = earthIn(getScenario())
  const makeId = idMaker(getScenario())
  const stem = preset.sensor ? `${presetId}-site` : presetId
  const id = makeId(stem)
  const { target, glyph } = preset
  const { velocity = preset.velocity, time = 0 } = manner
  const aboveGround = earth.terrain && (manner.aboveGround ?? !preset.fliesLevel)
  const place = writtenPlace({ aboveGround }, earth, [x, y, z ?? earth.heightAt(x, y) + preset.height])
  const platform = platformSchema.parse({
    id,
    name: preset.name + id.slice(stem.length).replace('-', ' '),
    position: startingAt(place, velocity ?? ZERO, time),
    ...(aboveGround && { aboveGround }),
    ...((target || velocity?.some(Boolean)) && { velocity, orientation: 'velocity' }),
    ...(glyph && { glyph }),
    ...(target && { target }),
  })
  // A height that was typed stands, and the list of problems says if it meets a hill later on.
  if (earth.terrain && manner.aboveGround === undefined) liftOut(platform, earth, timing)
  const add = (draft: Scenario): void => {
    if (preset.sensor) platform.sensors.push(fitSensor(preset, draft, makeId))
    draft.platforms.push(platform)
    if (preset.sensor) timeFirstTurn(draft, platform.sensors[0].id)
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
    timeFirstTurn(draft, sensor.id)
  }
  edit(`Add ${preset.name} to ${nameOf(platform)}`, add, [{ kind: 'sensor', id }])
}

export function addWaveform(): void {
  const id = idMaker(getScenario())('chirp')
  const waveform = waveformSchema.parse({ ...PRESETS.transmitter.waveform, id })
  edit('Add a waveform', (draft) => draft.waveforms.push(waveform), [{ kind: 'waveform', id }])
}

/** m, the range of a target that has no link to be placed by, and the gap between sites. */
const USUAL_DISTANCE = 5000
/** The sine of the depression past which a beam is taken to look down. */
const LOOKING_DOWN = 0.1
const NEARER = 0.8
const NEARER_TRIES = 12

/** For placing by keyboard: a target on the link's boresight and inside its window and in its sight, a site in a row from the origin. */
export function suggestedPlace(presetId: PresetId, link: Link | undefined, time: number): Vec3 {
  const { role, height } = PRESETS[presetId]
  const { platforms } = getScenario()
  const earth = earthIn(getScenario())
  const over = (x: number, y: number, z = height): Vec3 => [x + 0, y + 0, earth.heightAt(x, y) + z]
  const targets = platforms.filter((platform) => platform.target).length
  if (role !== 'target') return over(0, -USUAL_DISTANCE * (platforms.length - targets))
  // Successive targets step out along the beam, and then start again a little nearer.
  const share = 0.15 + 0.6 * ((0.25 + 0.382 * targets) % 1)
  if (!link) return over(Math.round(4 * share * USUAL_DISTANCE), 0)
  const { platform, sensor } = link.transmitter
  const { position, axes } = mountedState(placesOf(platform, earth).at(time), sensor, time)
  const { nearestRange, farthestRange } = linkFigures(link)
  const placeAt = (range: number): Vec3 => {
    const [x, y, z] = addScaled(position, directionOf([azimuthOf(axes[0]), 0]), range).map(Math.round)
    return over(x, y, Math.min(height, Math.max(z - earth.heightAt(x, y), 1) + Math.round(range / 4)))
  }
  // A beam that looks down from above the target meets its height at one range.
  const [drop, dip] = [position[2] - height, -axes[0][2]]
  const met = drop > 0 && dip > 0 && (drop / dip) * Math.sqrt(1 - dip ** 2) * lerp(0.95, 1.1, share)
  if (met && dip > LOOKING_DOWN && met < farthestRange) return placeAt(met)
  // One that the horizon or a hill would hide comes nearer.
  const shares = Array.from({ length: NEARER_TRIES }, (_, step) => share * NEARER ** step)
  const places = shares.map((each) => placeAt(lerp(nearestRange, farthestRange, each)))
  return places.find((place) => !blockageBetween(earth, earth.lift(position), earth.lift(place))) ?? places[0]
}
