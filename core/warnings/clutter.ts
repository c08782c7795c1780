// Where the clutter's models end, and frames that begin before its far echoes have arrived.

import { receivePattern, transmitPattern } from '../antennas/beam'
import { polarizationOf } from '../antennas/polarization'
import { LEAST_HEIGHT } from '../earth/profile'
import { elevationSine, horizonRange } from '../earth/sphere'
import type { FieldPath, Problem } from '../errors'
import { directionOf } from '../geometry/angles'
import { toParent } from '../geometry/axes'
import { mountedState } from '../geometry/mount'
import { DEGREE } from '../math/constants'
import { dbToPower, powerToDb } from '../math/decibels'
import { clamp } from '../math/scalar'
import { dot } from '../math/vector'
import { spreadingGain } from '../propagation/free-space'
import { rainReflectivity, SEA_MODEL, seaReflectivityDb } from '../propagation/reflectivity'
import { noisePowerOf } from '../scenario/links'
import { rainTopOf } from '../simulation/clutter/rain-patches'
import { type ClutterSetting, clutterSettingOf } from '../simulation/clutter/setting'
import { NARROWEST_BEAM } from '../simulation/clutter/site'
import type { Setting } from './check'
import { warning } from './group'
import { counted, degrees, figure, hertz, metres } from './words'

const CLUTTER: FieldPath = ['environment', 'clutter']
/** Hz. Above this, raindrops are no longer small beside the wavelength. */
const SMALL_DROPS = 20e9

/** The lower end, which sees the least far: its height (m) above the sea, and the elevation (rad) at which it points. */
function lowerEnd({ model, medium: { earth }, beams, scenario }: ClutterSetting): {
  height: number
  elevation: number
  width: number
} {
  const { start } = scenario.timing
  const ends = [model.transmitter, model.receiver].map(({ trajectory, mount }, end) => {
    const { position, axes } = mountedState(trajectory.at(start), mount, start)
    const place = earth.lower(position)
    const sine = dot(toParent(axes, directionOf(beams[end].pointing)), earth.levelAxes(place)[2])
    return {
      height: Math.max(place[2], LEAST_HEIGHT),
      elevation: Math.asin(clamp(sine, -1, 1)),
      width: beams[end].elevation,
    }
  })
  return ends[1].height < ends[0].height ? ends[1] : ends[0]
}

/** Degrees, on a smooth sea at a range (m) from a height. Negative past the horizon. */
function grazingAt(range: number, height: number, radius: number): number {
  return Math.asin(clamp(elevationSine(Math.max(range, height), height, 0, radius), -1, 1)) / DEGREE
}

function* seaWarnings(clutter: ClutterSetting, { link, figures }: Setting): Generator<Problem> {
  const { sea } = clutter.clutter
  if (!sea) return
  const { ground } = clutter.model.environment
  const { frequency, earth } = clutter.medium
  const [[lowest, highest], [shallowest, steepest], [, roughest]] = [
    SEA_MODEL.frequency,
    SEA_MODEL.grazingAngle,
    SEA_MODEL.seaState,
  ]
  const fitted = "the sea's reflectivity is fitted"
  if (sea.seaState > roughest)
    yield warning(
      [...CLUTTER, 'sea', 'seaState'],
      `${fitted} for sea states 0 to ${roughest}, so at ${sea.seaState} it is a guess`,
    )
  if (ground && 'seaState' in ground && ground.seaState !== sea.seaState)
    yield warning(
      [...CLUTTER, 'sea', 'seaState'],
      `the clutter's sea is at state ${sea.seaState}, but the ground's, on which rays bounce, is at ${ground.seaState}; give both the same`,
    )
  if (frequency < lowest || frequency > highest)
    yield warning(
      [...link.transmitter.path, 'frequency'],
      `${fitted} from ${hertz(lowest)} to ${hertz(highest)}, so at ${hertz(frequency)} it is a guess`,
    )

  const { height, elevation, width } = lowerEnd(clutter)
  const nearest = Math.max(figures.nearestRange, figures.blindRange)
  const first = grazingAt(nearest, height, earth.radius)
  const limits = `${fitted} for grazing angles of ${degrees(shallowest)} to ${degrees(steepest)}`
  const beam = Math.min((width / 2 - elevation) / DEGREE, 90)
  // A folded echo may come from nearer than the window's start.
  const heard = height > figures.unambiguousRange ? 90 : first
  if (Math.min(beam, heard) > steepest)
    yield warning(
      [...link.transmitter.path, 'mountingAngles'],
      `${limits}, but the beam of "${link.id}" meets it at up to ${degrees(Math.min(beam, heard))}. It is held at its value for ${degrees(steepest)}, and a real sea is tens of decibels brighter straight down`,
    )
  else if (first > 0 && first < shallowest)
    yield warning(
      [...link.receiver.path, 'window'],
      `${limits}, but "${link.id}" hears it only from ${metres(nearest)} on, at ${degrees(first)} or less, where ducts decide its strength; raise the antenna, or listen nearer`,
    )
}

function* rainWarnings({ clutter, model, medium }: ClutterSetting, { link }: Setting): Generator<Problem> {
  const { atmosphere, polarized } = model.environment
  const [sent, heard] = [model.transmitter, model.receiver].map(({ antenna }) => polarizationOf(antenna))
  const isCircular = sent.endsWith('CP')
  if (polarized && (sent !== heard || (isCircular && clutter.rain))) {
    yield warning(
      ['environment', 'polarized'],
      `clutter has no polarization here, so "${link.id}" hears all of it. A real ${sent} transmitter and ${heard} receiver may hear 5 to 25 dB less`,
    )
  }
  if (!clutter.rain || !atmosphere) return
  if (atmosphere.rainRate === 0) {
    yield warning(
      ['environment', 'atmosphere', 'rainRate'],
      'there is rain clutter but the rain rate is 0, so it gives no echo',
    )
    return
  }
  if (atmosphere.rainTop === undefined)
    yield warning(
      ['environment', 'atmosphere', 'rainTop'],
      'with no rain top, rain echoes from every height up to 100 km; real rain ends at about 3 km',
    )
  if (medium.frequency > SMALL_DROPS)
    yield warning(
      [...link.transmitter.path, 'frequency'],
      `the rain's reflectivity is that of drops much smaller than the wavelength, which holds up to about ${hertz(SMALL_DROPS)}; at ${hertz(medium.frequency)} it is overstated, by more the heavier the rain`,
    )
}

function* meshWarnings({ beams, scanRates, isStill, clutter }: ClutterSetting, { link }: Setting): Generator<Problem> {
  const narrowest = Math.min(...beams.flatMap(({ azimuth, elevation }) => [azimuth, elevation]))
  if (narrowest < NARROWEST_BEAM)
    yield warning(
      [...link.transmitter.path, 'antenna'],
      `clutter is cut finely enough for beams of ${degrees(NARROWEST_BEAM / DEGREE)} or more, so in the ${degrees(narrowest / DEGREE)} beam of "${link.id}" its power may be several decibels off`,
    )
  const turned = Math.max(...scanRates) * link.schedule.dwell
  const isAllSteady = isStill && !clutter.sea && !clutter.rain && !clutter.land?.windSpeed
  if (turned > 2 && !isAllSteady)
    yield warning(
      [...link.transmitter.path, 'pulses'],
      `the beam of "${link.id}" turns by ${figure(turned, 2)} beamwidths in a frame, but moving clutter is taken where it points at the frame's middle; use at most ${counted(Math.max(Math.floor((2 * link.schedule.pulses) / turned), 1), 'pulse')}`,
    )
}

/** Roughly the most W in a sample from clutter at `range` (m), were it on the beam's axis. */
function powerAt(
  { clutter, model, medium, beams, link }: ClutterSetting,
  range: number,
  height: number,
  depth: number,
): number {
  const { earth, wavelength, frequency, horizontal } = medium
  const area = range * Math.min(beams[0].azimuth, beams[1].azimuth) * depth
  const grazing = grazingAt(range, height, earth.radius)
  // A hillside faces the radar by a few degrees.
  const slope = Math.max(grazing, earth.terrain ? 3 : 0)
  const rain = rainReflectivity(clutter.rain ? (model.environment.atmosphere?.rainRate ?? 0) : 0, wavelength)
  const reflectivity =
    (clutter.land ? dbToPower(clutter.land.gammaDb) * Math.sin(slope * DEGREE) : 0) +
    (clutter.sea && grazing > 0
      ? dbToPower(seaReflectivityDb(frequency, clutter.sea.seaState, grazing, horizontal))
      : 0) +
    rain *
      Math.min(range * Math.min(beams[0].elevation, beams[1].elevation), model.environment.atmosphere?.rainTop ?? range)
  const gain =
    transmitPattern(model.transmitter.antenna, link.wavelength).peak * receivePattern(model.receiver.antenna).peak
  const power =
    model.peakPower * (gain * spreadingGain(range, wavelength) ** 2) ** 2 * dbToPower(-(model.systemLossDb ?? 0))
  return (power * 4 * Math.PI * reflectivity * area) / wavelength ** 2
}

/** How far off (m) there is clutter, and the fill pulses that bring it all into a first window that opens at `nearestRange` (m). */
export function clutterFill(clutter: ClutterSetting, nearestRange: number): { reach: number; needed: number } {
  const { terrain, radius } = clutter.medium.earth
  const horizon = horizonRange(lowerEnd(clutter).height, radius)
  const extent = terrain ? Math.hypot(terrain.east - terrain.west, terrain.north - terrain.south) / 2 : 0
  const hills = terrain ? Math.min(horizon + horizonRange(terrain.highest, radius), extent) : 0
  const reach = Math.max(horizon + horizonRange(rainTopOf(clutter), radius), hills)
  const delay = (2 * (reach - Math.max(nearestRange, 0))) / clutter.scenario.environment.propagationSpeed
  return { reach, needed: Math.floor(delay * clutter.link.schedule.prf) }
}

function* fillWarnings(clutter: ClutterSetting, { scenario, link, figures, waveSpeed }: Setting): Generator<Problem> {
  const { schedule } = link
  const { frames, frameInterval } = scenario.timing
  const gap = (frameInterval - schedule.dwell) * schedule.prf
  // Frames that run on from each other fill one another.
  if (schedule.pulses === 1 || (frames > 1 && Math.abs(gap) < 1e-6)) return
  const { height } = lowerEnd(clutter)
  const { reach, needed } = clutterFill(clutter, figures.nearestRange)
  const sent = -schedule.firstPulse(Math.min(frames - 1, 1))
  const rangeOf = (pulses: number): number =>
    (waveSpeed * schedule.between(-pulses, 0)) / 2 + Math.max(figures.nearestRange, 0)
  const unfilled = rangeOf(sent + 1)
  if (unfilled >= reach) return
  const overNoise = powerAt(clutter, Math.max(unfilled, height), height, figures.blindRange) / noisePowerOf(link)
  if (!(overNoise > 1)) return
  const level = Number.isFinite(overNoise) ? `, up to ${powerToDb(overNoise).toFixed(0)} dB over the noise,` : ''
  const room = frames > 1 && !schedule.overlaps && gap < needed ? ', and frames far enough apart to send them' : ''
  yield warning(
    [...link.transmitter.path, 'fillPulses'],
    `clutter from ${metres(unfilled)} to ${metres(reach)}${level} is missing from the first windows of each frame of "${link.id}", so it spreads over every Doppler bin and passes a canceller; use ${counted(needed, 'fill pulse')}${room}`,
  )
}

export function clutterWarnings(setting: Setting): Problem[] {
  const clutter = clutterSettingOf(setting.scenario, setting.link)
  return clutter
    ? [seaWarnings, rainWarnings, meshWarnings, fillWarnings].flatMap((check) => [...check(clutter, setting)])
    : []
}
