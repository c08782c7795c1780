// A scanning beam against the clock. A pass is one turn, or one sweep across a sector.

import { receivePattern, transmitPattern } from '../antennas/beam'
import { azimuthWidth } from '../antennas/beamwidth'
import { type AzEl, azimuthOf, directionOf, wrapDegrees } from '../geometry/angles'
import { toLocal, toParent } from '../geometry/axes'
import { mountedState, scanAngle, scanPivot } from '../geometry/mount'
import { type FrameState, trajectoryOf } from '../geometry/trajectory'
import { clamp } from '../math/scalar'
import { subtract } from '../math/vector'
import { frameAt, frameStart, type Link, type Station } from '../scenario/links'
import type { Platform, Sensor, Timing } from '../schema'

/** With three frames in a beamwidth, a target between two of them loses under 0.7 dB, out and back. */
const FRAMES_IN_BEAM = 3
/** Degrees from one frame to the next, at most, however wide the beam. */
const LONGEST_STEP = 5
/** Of a frame or a pass: times that differ by less are the same but for rounding. */
const ROUNDING = 1e-6
/** A long pass is searched at this many frames, and then again about the best of them. */
const SEARCHED_FRAMES = 256

/** The frames of one pass, counted from 0. */
export type Pass = { firstFrame: number; frames: number }

/** Whether the sensor's scan moves its beam at all. */
export function isScanning({ scan }: Sensor): boolean {
  return scan !== undefined && scan.rate !== 0 && (!scan.sector || scan.sector[0] !== scan.sector[1])
}

/** The beam that a link's plan position indicator (PPI) follows: the receiver's, unless the transmitter alone scans. */
export class ScanningBeam {
  readonly transmits: boolean
  readonly station: Station
  /** In the mounting frame. */
  readonly pointing: AzEl
  /** Degrees between the half-power points in azimuth. */
  readonly beamwidth: number
  /** Degrees that a pass covers, and the seconds that it takes. */
  readonly extent: number
  readonly passTime: number
  private readonly bodyAt: (time: number) => FrameState

  constructor(readonly link: Link) {
    const { monostatic, transmitter, receiver, receiveAntenna, wavelength } = link
    this.transmits = monostatic || (isScanning(transmitter.sensor) && !isScanning(receiver.sensor))
    this.station = this.transmits ? transmitter : receiver
    const { antenna, scan } = this.station.sensor
    this.pointing = (this.transmits ? transmitPattern(antenna, wavelength) : receivePattern(receiveAntenna)).pointing
    // A receiving array's elements are broad, but a beam formed from them is as narrow as if they were sending.
    this.beamwidth = Math.min(azimuthWidth(transmitPattern(this.transmits ? antenna : receiveAntenna, wavelength)), 360)
    this.extent = scan?.sector ? Math.abs(scan.sector[1] - scan.sector[0]) : 360
    this.passTime = this.extent / Math.abs(scan?.rate ?? 0)
    const trajectory = trajectoryOf(this.station.platform)
    this.bodyAt = (time) => trajectory.at(time)
  }

  get turns(): boolean {
    return !this.station.sensor.scan?.sector
  }

  mountAt(time: number): FrameState {
    return mountedState(this.bodyAt(time), this.station.sensor, time)
  }

  /** Degrees from east towards north of a direction in the mounting frame: the beam's own, if none is given. */
  azimuthAt(time: number, angles: AzEl = this.pointing): number {
    return azimuthOf(toParent(this.mountAt(time).axes, directionOf(angles)))
  }

  /** Degrees about the scan's axis between the beam and a target, at the middle of a frame that begins at `start` (s). */
  offsetOf(target: Platform, start: number): number {
    const { sensor } = this.station
    const time = start + this.link.schedule.middle
    const { pivot, beamAzimuth } = scanPivot(this.bodyAt(time).axes, sensor, this.pointing)
    const sight = subtract(trajectoryOf(target).at(time).position, this.mountAt(time).position)
    const turned = sensor.scan ? scanAngle(sensor.scan, time) : 0
    return Math.abs(wrapDegrees(azimuthOf(toLocal(pivot, sight)) - beamAzimuth - turned))
  }

  /** Whether the target is between the half-power points in azimuth. */
  isOn(target: Platform, start: number): boolean {
    return this.offsetOf(target, start) <= this.beamwidth / 2
  }

  /** The pass that holds a frame. Turns count from the run's start, and sweeps from one edge of the sector to the other. */
  passOf(timing: Timing, frame: number): Pass {
    const origin = this.turns ? timing.start : 0
    const index = Math.floor((frameStart(timing, frame) - origin) / this.passTime + ROUNDING)
    const firstOf = (pass: number): number =>
      Math.ceil((origin + (pass - ROUNDING) * this.passTime - timing.start) / timing.frameInterval)
    const firstFrame = clamp(firstOf(index), 0, frame)
    return { firstFrame, frames: clamp(firstOf(index + 1), frame + 1, timing.frames) - firstFrame }
  }

  /** The frame in which the beam last came nearest to a target by `time` (s), or in which it first will. */
  crossingOf(timing: Timing, target: Platform, time: number): number {
    const now = frameAt(timing, time)
    const offsetIn = (frame: number): number => this.offsetOf(target, frameStart(timing, frame))
    const nearestIn = ({ firstFrame, frames }: Pass): number => leastOf(offsetIn, firstFrame, firstFrame + frames - 1)
    const pass = this.passOf(timing, now)
    const crossing = nearestIn(pass)
    const isPast = crossing <= now && offsetIn(crossing) <= this.beamwidth / 2
    if (isPast || pass.firstFrame === 0) return crossing
    const earlier = nearestIn(this.passOf(timing, pass.firstFrame - 1))
    // A run may start or end part of the way through a pass, which then misses some targets.
    return offsetIn(earlier) <= Math.max(offsetIn(crossing), this.beamwidth / 2) ? earlier : crossing
  }

  /** Timing for whole passes. All of a scenario's `links` share its frames, and none of theirs may overlap. */
  timingFor(passes: number, { start }: Timing, links: readonly Link[]): Timing {
    const wanted = Math.ceil(this.extent / Math.min(this.beamwidth / FRAMES_IN_BEAM, LONGEST_STEP) - ROUNDING)
    const longest = Math.max(...links.map(({ schedule }) => schedule.between(-schedule.fillPulses, schedule.pulses)))
    const frames = clamp(Math.floor((this.passTime / longest) * (1 + 1e-12)), 1, wanted)
    return { start, frames: passes * frames, frameInterval: this.passTime / frames }
  }
}

/** Undefined if neither end of the link scans. */
export function scanningBeamOf(link: Link): ScanningBeam | undefined {
  return isScanning(link.transmitter.sensor) || isScanning(link.receiver.sensor) ? new ScanningBeam(link) : undefined
}

function leastOf(value: (frame: number) => number, first: number, last: number): number {
  const stride = Math.ceil((last - first + 1) / SEARCHED_FRAMES)
  let [best, least] = [last, value(last)]
  for (let frame = first; frame < last; frame += stride) {
    const found = value(frame)
    if (found < least) [best, least] = [frame, found]
  }
  return stride === 1 ? best : leastOf(value, Math.max(first, best - stride), Math.min(last, best + stride))
}
