// Scans that turn too far while a pulse is in flight, or between one frame and the next.

import { channelCount } from '../antennas/array'
import { type BeamPattern, receivePattern, transmitPattern } from '../antennas/beam'
import { aimOf, edgeOf, halfPowerWidth } from '../antennas/beamwidth'
import type { Problem } from '../errors'
import { directionOf, wrapDegrees } from '../geometry/angles'
import { axesFromAngles, GLOBAL_AXES, toLocal, toParent } from '../geometry/axes'
import { type Mount, type Scan, scanAngle, scanPivot } from '../geometry/mount'
import { dbToAmplitude } from '../math/decibels'
import { pulseTime, type Station } from '../scenario/links'
import type { Check, Setting } from './check'
import { warning } from './group'
import { lossDbOf, TOLERATED_DB } from './losses'
import { decibels, degrees, seconds } from './words'

/** A sector scan's steps are measured over this many frames. */
const MOST_STEPS = 256

/** The field gain towards a fixed point, as a share of the peak, once the scan has turned so many degrees past it. */
function scanCut(mount: Mount, pattern: BeamPattern): (turn: number) => number {
  const aim = aimOf(pattern)
  const { carried } = scanPivot(GLOBAL_AXES, mount, aim)
  const point = toParent(carried, directionOf(aim))
  const gainAt = (turn: number): number => pattern.gain(toLocal(carried, toLocal(axesFromAngles([turn, 0, 0]), point)))
  const peak = gainAt(0)
  // An array steered to where its elements are weak has no beam to lose.
  if (!(peak > 0.9 * pattern.peak)) return () => 1
  // A table's beam may have a flat top, and is then measured from the middle of it.
  const [before, after] = [-1, 1].map((side) => edgeOf(gainAt, peak * (1 - 1e-9), side))
  const middle = Number.isFinite(before + after) ? (after - before) / 2 : 0
  return (turn) => gainAt(middle + turn) / peak
}

/** For a direction outside the main beam. Far enough round, it may be in another lobe as strong. */
function weaker(lossDb: number, digits?: number): string {
  return lossDb >= TOLERATED_DB ? `${decibels(lossDb, digits)} weaker` : 'by another lobe'
}

/** Degrees that a scan covers before it comes round or turns back. */
function extentOf({ sector }: Scan): number {
  return sector ? Math.abs(sector[1] - sector[0]) : 360
}

export function scanChecks({ link, waveSpeed }: Setting): Check[] {
  const { sensor, path } = link.receiver
  const { scan } = sensor
  if (!scan) return []
  // A receiving array's elements are broad, but the beam formed from them is not.
  const shareAt = scanCut(sensor, transmitPattern(link.receiveAntenna, link.wavelength))
  const sides = scan.sector ? [-1, 1] : [Math.sign(scan.rate)]
  const limit = Math.min(...sides.map((side) => edgeOf(shareAt, dbToAmplitude(-TOLERATED_DB), side)))
  const turnAt = (range: number): number => Math.min((Math.abs(scan.rate) * 2 * range) / waveSpeed, extentOf(scan))
  const isArray = channelCount(link.receiveAntenna) > 1
  return [
    {
      limit,
      canFail: ({ longestLeg }) => turnAt(longestLeg) > limit,
      measure: ({ range }) => turnAt(range),
      describe({ signal, glimpse, worst }) {
        const delay = (2 * glimpse.range) / waveSpeed
        const lossDb = Math.max(...sides.map((side) => lossDbOf(shareAt(side * worst))))
        return warning(
          [...path, 'scan', 'rate'],
          `"${sensor.id}" turns ${degrees(worst)} in the ${seconds(delay)} that ${signal} takes to arrive, but is simulated as still. A real one from the middle of ${isArray ? "its array's" : 'its'} beam would be received that far off axis, and ${weaker(lossDb, 3)}; scan slower than ${degrees(limit / delay)}/s`,
        )
      },
    },
  ]
}

/** Degrees from where one frame starts to where the next does, at most. A step of whole turns is no step. */
function largestStep({ scenario, link }: Setting, scan: Scan): number {
  const angles = Array.from({ length: Math.min(scenario.timing.frames, MOST_STEPS + 1) }, (_, frame) =>
    scanAngle(scan, pulseTime(scenario, link, frame, 0)),
  )
  const steps = angles.slice(1).map((angle, i) => angle - angles[i])
  return Math.max(...steps.map((step) => Math.abs(scan.sector ? step : wrapDegrees(step))))
}

function stepWarnings(setting: Setting, { sensor }: Station, patterns: BeamPattern[]): Problem[] {
  const { scan } = sensor
  if (!scan) return []
  const rate = Math.abs(scan.rate)
  const swept = rate * setting.link.schedule.dwell
  // A frame that holds a whole scan misses nothing.
  if (swept >= extentOf(scan) * (1 - 1e-9)) return []
  const [{ shareAt, width }] = patterns
    .map((pattern) => scanCut(sensor, pattern))
    .map((cut) => ({ shareAt: cut, width: halfPowerWidth(cut) }))
    .sort((a, b) => a.width - b.width)
  const step = largestStep(setting, scan)
  if (!(step > width * (1 + 1e-6))) return []
  const gap = step - swept
  const midwayDb = Math.min(...[-1, 1].map((side) => lossDbOf(shareAt((side * gap) / 2))))
  const effect =
    gap > width
      ? `a target midway between two frames' beams is seen ${weaker(midwayDb)}, one way, and may be missed`
      : `a target is lit for only part of a frame, or from the edge of the beam`
  const fewer = swept > width ? ', and fewer pulses in each' : ''
  return [
    warning(
      ['timing', 'frameInterval'],
      `"${sensor.id}" scans ${degrees(step)} from one frame to the next, ${Number((step / width).toPrecision(2))} times its ${degrees(width)} beamwidth, so ${effect}; use frames at most ${seconds(width / rate)} apart${fewer}, or a slower scan`,
    ),
  ]
}

export function scanStepWarnings(setting: Setting): Problem[] {
  const { transmitter, receiver, receiveAntenna, wavelength, monostatic, layout } = setting.link
  if (layout.frames === 1 || !(transmitter.sensor.scan || receiver.sensor.scan)) return []
  const sent = transmitPattern(transmitter.sensor.antenna, wavelength)
  const heard = receivePattern(receiveAntenna)
  return monostatic
    ? stepWarnings(setting, transmitter, [sent, heard])
    : [...stepWarnings(setting, transmitter, [sent]), ...stepWarnings(setting, receiver, [heard])]
}
