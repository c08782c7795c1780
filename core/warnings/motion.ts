// Geometry is frozen while a pulse is in flight (physics.md, equation 5). These say when things move too fast for that.
import type { FieldPath, Problem } from '../errors'
import { horizontalBasis, verticalBasis } from '../geometry/angles'
import { toLocal } from '../geometry/axes'
import { trajectoryOf } from '../geometry/trajectory'
import { DEGREE } from '../math/constants'
import { lerp } from '../math/scalar'
import { addScaled, cross, distance, dot, norm, scale, type Vec3, vec3 } from '../math/vector'
import type { Link, Station } from '../scenario/links'
import { runSpan } from '../scenario/rules'
import type { Platform, Scenario } from '../schema'
import { beamwidths } from './aperture'
import type { Check, Finding, Setting } from './check'
import type { Glimpse } from './glimpse'
import { type Placed, warning, warnOfEach } from './group'
import { smearLossDb, stretchedChirpPeak, TOLERATED_DB } from './losses'
import {
  aboutDecibels,
  cells,
  counted,
  decibels,
  degrees,
  figure,
  halfPath,
  metres,
  motionField,
  pulseWidthField,
  seconds,
  speed,
} from './words'

/** Range cells. Past half a cell, the echo's nearest cell is another one. */
const MOST_RANGE_ERROR = 0.5
/** Range cells over which an echo may be smeared. One cell costs a chirp about 1 dB. */
const MOST_SMEAR = 1
/** dB that a Gaussian beam is down at one beamwidth from its axis. */
const GAUSSIAN_FALL_DB = 40 * Math.log10(2)
/** A spline is taken to be at most this many times faster than the fastest straight line between its waypoints. */
const MOST_OVERSHOOT = 6
const SAMPLES_PER_LEG = 16

/** m/s, between two times. It is 0 for waypoints that are clearly all slower than `limit`. */
function topSpeedOf(platform: Platform, [start, end]: readonly [number, number], limit: number): number {
  const { waypoints, velocity } = platform
  if (!waypoints) return velocity ? norm(velocity) : 0
  const isNearLimit = waypoints.some(({ time, position }, i) => {
    const before = waypoints[Math.max(i - 1, 0)]
    return MOST_OVERSHOOT * distance(position, before.position) > limit * (time - before.time)
  })
  if (!isNearLimit) return 0
  const trajectory = trajectoryOf(platform)
  const speedAt = (time: number): number => norm(trajectory.at(time).velocity)
  // A sensor goes straight on outside its waypoints, where a target is absent.
  let top = platform.sensors.length > 0 ? Math.max(speedAt(start), speedAt(end)) : 0
  for (let i = 1; i < waypoints.length; i++) {
    const [from, to] = [Math.max(waypoints[i - 1].time, start), Math.min(waypoints[i].time, end)]
    for (let n = 0; n <= SAMPLES_PER_LEG && from <= to; n++)
      top = Math.max(top, speedAt(lerp(from, to, n / SAMPLES_PER_LEG)))
  }
  return top
}

export function waveSpeedWarnings(scenario: Scenario, links: readonly Link[]): Problem[] {
  const limit = scenario.environment.propagationSpeed
  const span = runSpan(scenario, links)
  const found: (Placed & { top: number })[] = []
  scenario.platforms.forEach((platform, index) => {
    const top = platform.target || platform.sensors.length > 0 ? topSpeedOf(platform, span, limit) : 0
    if (top >= limit) found.push({ platform, index, top })
  })
  return warnOfEach(found, (entry) =>
    warning(
      motionField(entry, 'velocity'),
      `"${entry.platform.id}" moves at ${speed(entry.top)}, ${figure(entry.top / limit)} times the ${speed(limit)} of the wave itself, so its delays and Doppler shifts have no meaning; lower its speed, or check the propagation speed`,
    ),
  )
}

/** s that a wave takes to meet the target, which moves along the leg meanwhile. 0 on the direct path. */
function outboundTime({ isDirect, outbound, lit }: Glimpse, waveSpeed: number): number {
  return isDirect ? 0 : outbound.length / (waveSpeed - dot(lit.velocity, outbound.departure))
}

/** m: half the path that a wave really takes, while the target and the receiver move on. Exact for radial motion. */
function flownRange(glimpse: Glimpse, waveSpeed: number): number {
  const { inbound, hearing } = glimpse
  const out = outboundTime(glimpse, waveSpeed)
  const back =
    (inbound.length - out * inbound.closingSpeed) / (waveSpeed + dot(hearing.state.velocity, inbound.departure))
  return (waveSpeed * (out + back)) / 2
}

/** A bound on how far the target and the receiver move during a flight, as a share of the longer leg. */
function mostDrift(speed: number, waveSpeed: number): number {
  return speed < waveSpeed / 4 ? (4 * speed) / waveSpeed : Number.POSITIVE_INFINITY
}

function placeOf({ platform, path }: Station): Placed {
  return { platform, index: path[1] }
}

/** The velocity of the faster of the target and the receiver. The transmitter's is no matter once the pulse has left. */
function moverField({ receiver }: Link, finding: Finding): FieldPath {
  const { lit, hearing } = finding.glimpse
  return motionField(norm(lit.velocity) > norm(hearing.state.velocity) ? finding : placeOf(receiver), 'velocity')
}

function flightRangeCheck({ link, figures, waveSpeed }: Setting): Check {
  const limit = MOST_RANGE_ERROR * figures.rangeResolution
  return {
    limit,
    canFail: ({ longestLeg, topSpeed }) => !(longestLeg * mostDrift(topSpeed, waveSpeed) <= limit),
    measure: (glimpse) => (glimpse.outrunsWave ? 0 : Math.abs(flownRange(glimpse, waveSpeed) - glimpse.range)),
    describe(finding) {
      const { glimpse, signal, worst } = finding
      const way = flownRange(glimpse, waveSpeed) < glimpse.range ? 'nearer' : 'farther'
      return warning(
        moverField(link, finding),
        `${signal} takes ${seconds((2 * glimpse.range) / waveSpeed)} to reach "${link.receiver.sensor.id}", and motion during that flight is left out: a real one would be ${metres(worst)} ${way}${halfPath(link)}, which is ${cells(worst / figures.rangeResolution)}; a lower speed or a shorter range lessens the error`,
      )
    },
  }
}

/** The echo comes from where the target was when it was hit, to where the receiver then is and points. */
function flightAngleChecks({ link, waveSpeed }: Setting): Check[] {
  const widths = beamwidths(link.receiveAntenna, link.wavelength)
  const narrowest = Math.min(...widths)
  if (narrowest === Number.POSITIVE_INFINITY) return []
  const harmless = narrowest * Math.sqrt(TOLERATED_DB / GAUSSIAN_FALL_DB)
  const drift = vec3()
  /** Radians, as a global vector whose part across the line of sight counts. */
  const driftOf = (glimpse: Glimpse): Vec3 => {
    const { inbound, source, hearing } = glimpse
    const delay = (2 * glimpse.range) / waveSpeed
    scale(cross(inbound.departure, hearing.state.turnRate, drift), delay, drift)
    addScaled(drift, source.velocity, outboundTime(glimpse, waveSpeed) / inbound.length, drift)
    return addScaled(drift, hearing.state.velocity, -delay / inbound.length, drift)
  }
  /** Radians in the beam's azimuth and elevation. */
  const offsetsOf = (glimpse: Glimpse): [number, number] => {
    const { axes } = glimpse.hearing.state
    const [sight, local] = [toLocal(axes, glimpse.inbound.departure), toLocal(axes, driftOf(glimpse))]
    return [dot(local, horizontalBasis(sight)), dot(local, verticalBasis(sight))]
  }
  return [
    {
      limit: TOLERATED_DB,
      canFail({ shortestLeg, longestLeg, topSpeed, topTurnRate }) {
        const moved = mostDrift(topSpeed, waveSpeed) * (link.monostatic ? 1 : longestLeg / shortestLeg)
        return moved + (topTurnRate * 2 * longestLeg) / waveSpeed > harmless
      },
      measure(glimpse) {
        if (glimpse.outrunsWave || glimpse.inbound.length < link.wavelength || !(norm(driftOf(glimpse)) > harmless))
          return 0
        const [azimuth, elevation] = offsetsOf(glimpse)
        return GAUSSIAN_FALL_DB * ((azimuth / widths[0]) ** 2 + (elevation / widths[1]) ** 2)
      },
      describe: (finding) =>
        warning(
          moverField(link, finding),
          `motion during the pulse's flight is left out, and would bring ${finding.signal} to "${link.receiver.sensor.id}" from ${degrees(Math.atan(Math.hypot(...offsetsOf(finding.glimpse))) / DEGREE)} off its simulated direction, which is ${aboutDecibels(finding.worst)} down a beam aimed there; a lower speed or a broader beam lessens the error`,
        ),
    },
  ]
}

function stretchCheck({ scenario, link, figures, waveSpeed }: Setting): Check {
  const { waveform } = link
  const perSpeed = figures.pulseWidth / figures.rangeResolution
  return {
    // 2vBT/c: the range cells that the target crosses while the pulse is on it.
    limit: MOST_SMEAR,
    canFail: ({ topRangeRate }) => topRangeRate * perSpeed > MOST_SMEAR,
    measure: ({ closingSpeed, outrunsWave }) => (outrunsWave ? 0 : Math.abs(closingSpeed) * perSpeed),
    describe({ glimpse, signal, worst }) {
      const { closingSpeed } = glimpse
      const faster = (waveSpeed + closingSpeed) / (waveSpeed - closingSpeed)
      const peak = waveform.type === 'lfm' && stretchedChirpPeak(waveform, link.transmitter.sensor.frequency, faster)
      const place =
        peak && Number.isFinite(peak.lossDb)
          ? ` and peak at ${metres(flownRange(glimpse, waveSpeed) + (waveSpeed * peak.lag) / 2, 4)}`
          : ''
      const loss = peak ? decibels(peak.lossDb) : aboutDecibels(smearLossDb(waveform, worst))
      const model = scenario.environment.subbands > 1 ? 'Subbands only approximate this' : 'The I/Q leaves this out'
      return warning(
        pulseWidthField(scenario, link),
        `a range rate of ${speed(Math.abs(closingSpeed))}${halfPath(link)} ${closingSpeed > 0 ? 'shortens' : 'stretches'} ${signal} on "${link.id}" by ${cells(worst)}, so after pulse compression a real one would lose ${loss}${place}. ${model}; use a shorter pulse or a narrower band`,
      )
    },
  }
}

function rangeWalkChecks({ link, figures }: Setting): Check[] {
  const { pulses } = link.schedule
  if (pulses === 1) return []
  const duration = link.schedule.between(0, pulses - 1)
  const limit = MOST_SMEAR * figures.rangeResolution
  /** Each path's range at the first of the frame's instants at which it is present. */
  const starts: { frame: number; range: number }[] = []
  return [
    {
      limit,
      // The range rate may be greater between the instants than at any of them.
      canFail: ({ topRangeRate }) => 2 * topRangeRate * duration > limit,
      measure({ instant, path, range, closingSpeed, outrunsWave }) {
        if (outrunsWave) return 0
        if (instant.alone) return Math.abs(closingSpeed) * duration
        if (starts[path]?.frame !== instant.frame) starts[path] = { frame: instant.frame, range }
        return Math.abs(range - starts[path].range)
      },
      describe({ signal, worst }) {
        const walk = worst / figures.rangeResolution
        const most = Math.floor(((pulses - 1) * MOST_SMEAR) / walk) + 1
        return warning(
          [...link.transmitter.path, 'pulses'],
          `range walk: ${signal} moves ${metres(worst, worst < 100 ? 2 : 3)}${halfPath(link)} during a frame of "${link.id}", which is ${cells(walk)}. Processing does not follow it, so its peak is smeared and loses ${aboutDecibels(smearLossDb(link.waveform, walk))}, or less with windows; use at most ${counted(most, 'pulse')}, or a narrower band`,
        )
      },
    },
  ]
}

export function motionChecks(setting: Setting): Check[] {
  return [flightRangeCheck(setting), ...flightAngleChecks(setting), stretchCheck(setting), ...rangeWalkChecks(setting)]
}
