// What the clutter of one link depends on, apart from the time.
import { transmitPattern } from '../../antennas/beam'
import { aimOf, azimuthWidth, halfPowerWidth } from '../../antennas/beamwidth'
import { type AzEl, directionOf } from '../../geometry/angles'
import { DEGREE } from '../../math/constants'
import { deriveKey, type RandomKey, seedKey } from '../../math/random'
import { norm } from '../../math/vector'
import type { Link, Station } from '../../scenario/links'
import type { Antenna, Clutter, ClutterKind, Scenario } from '../../schema'
import type { Medium } from '../leg'
import { type LinkModel, linkModelOf } from '../link-model'
import { mediumOf } from '../tracer'

export const CLUTTER_KINDS: readonly ClutterKind[] = ['land', 'sea', 'rain']

/** An antenna's beam, with an array's elements summed. Widths are in radians, and at most a whole turn. */
export type BeamShape = { pointing: AzEl; azimuth: number; elevation: number }

export type ClutterSetting = {
  scenario: Scenario
  link: Link
  clutter: Clutter
  model: LinkModel
  medium: Medium
  /** The transmitter's, and the receiver's. */
  beams: readonly [BeamShape, BeamShape]
  /** Whether both ends stay where they are. They may scan. */
  isStill: boolean
  /** Beamwidths a second by which each of the two beams scans. */
  scanRates: readonly [number, number]
  samplesPerMetre: number
  key: RandomKey
}

function shapeOf(antenna: Antenna, wavelength: number): BeamShape {
  const pattern = transmitPattern(antenna, wavelength)
  const [azimuth, elevation] = aimOf(pattern)
  const high = halfPowerWidth((offset) => pattern.gain(directionOf([azimuth, elevation + offset])))
  const radians = (degrees: number): number => Math.min(degrees, 360) * DEGREE
  return { pointing: [azimuth, elevation], azimuth: radians(azimuthWidth(pattern)), elevation: radians(high) }
}

function standsStill({ platform: { waypoints, velocity } }: Station): boolean {
  return !waypoints && (!velocity || norm(velocity) === 0)
}

/** Undefined if the scenario has no clutter. */
export function clutterSettingOf(scenario: Scenario, link: Link): ClutterSetting | undefined {
  const { clutter, propagationSpeed } = scenario.environment
  if (!clutter || !CLUTTER_KINDS.some((kind) => clutter[kind])) return undefined
  const { transmitter, receiver, wavelength } = link
  const model = linkModelOf({ ...scenario, platforms: [] }, link)
  const beams = [shapeOf(transmitter.sensor.antenna, wavelength), shapeOf(link.receiveAntenna, wavelength)] as const
  const rateOf = ({ sensor: { scan } }: Station, { azimuth }: BeamShape): number =>
    scan && (!scan.sector || scan.sector[0] !== scan.sector[1]) ? (Math.abs(scan.rate) * DEGREE) / azimuth : 0
  return {
    scenario,
    link,
    clutter,
    model,
    medium: mediumOf(model, model.carrier),
    beams,
    isStill: standsStill(transmitter) && standsStill(receiver),
    scanRates: [rateOf(transmitter, beams[0]), rateOf(receiver, beams[1])],
    samplesPerMetre: link.waveform.sampleRate / propagationSpeed,
    key: deriveKey(seedKey(scenario.seed), link.id, 'clutter'),
  }
}
