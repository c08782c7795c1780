// Views of a frame's range-Doppler map.
import { directionOf } from '../geometry/angles'
import { clamp } from '../math/scalar'
import { steeringOf } from '../processing/beams'
import { ROUNDING } from '../processing/range-doppler'
import type { MappedFrame } from '../scoring/frame-analysis'
import type { Axis, Grid } from '../scoring/results'
import type { FrameResults } from './answers'
import type { FrameViews } from './requests'
import { type Groups, greatestIn, greatestPowers, groupsOf, lineThrough } from './thinning'

/** Directions across the half space for each element along the array, and the fewest and most in all. */
const ANGLES_PER_ELEMENT = 6
const FEWEST_ANGLES = 60
const MOST_ANGLES = 720

/** dBW, in place. Nothing is shown under the floor of rounding errors, so every level is finite. */
function toLevels(mapped: MappedFrame, powers: Float32Array): Float32Array {
  const unitDb = mapped.levelOf(1)
  for (let at = 0; at < powers.length; at++)
    powers[at] = unitDb + (10 / Math.LN10) * Math.log(Math.max(powers[at], ROUNDING))
  return powers
}

/** The map as a canceller leaves it, before the noise in its notch is levelled. */
export function notchedPowers({ map: { powers }, chain: { doppler } }: MappedFrame): Float32Array {
  if (!doppler.cancels) return powers
  const shape = doppler.notchShape()
  const notched = new Float32Array(powers.length)
  for (let first = 0; first < powers.length; first += shape.length) {
    for (let bin = 0; bin < shape.length; bin++) notched[first + bin] = powers[first + bin] * shape[bin]
  }
  return notched
}

/** dBW in the strongest Doppler bin of each group of cells. */
export function strongestBins(mapped: MappedFrame, along: Groups, powers = mapped.map.powers): Float32Array {
  const { doppler } = mapped.info
  return toLevels(mapped, greatestPowers(powers, doppler.count, along, groupsOf(doppler, 1)))
}

export function profileView(
  mapped: MappedFrame,
  { width, range }: NonNullable<FrameViews['profile']>,
): FrameResults['profile'] {
  const { info, map } = mapped
  const bins = info.doppler.count
  const levels = strongestBins(mapped, groupsOf(info.range, info.range.count))
  const cells = greatestIn(groupsOf(info.range, width, range), (cell) => levels[cell])
  const allBins = groupsOf(info.doppler, 1)
  const threshold = Float32Array.from(cells, (cell) =>
    map.thresholdAt(cell, greatestIn(allBins, (bin) => map.powers[cell * bins + bin])[0]),
  )
  return { ...lineThrough(info.range, cells, (cell) => levels[cell]), threshold: toLevels(mapped, threshold) }
}

export function rangeDopplerView(mapped: MappedFrame, view: NonNullable<FrameViews['rangeDoppler']>): Grid {
  const { info, map } = mapped
  const along = groupsOf(info.range, view.width, view.range)
  const across = groupsOf(info.doppler, view.height, view.doppler)
  return {
    x: along.axis,
    y: across.axis,
    values: toLevels(
      mapped,
      greatestPowers(view.notched ? notchedPowers(mapped) : map.powers, info.doppler.count, along, across),
    ),
  }
}

/** Against azimuth at the elevation asked for, or against elevation for an array of one column. */
export function rangeAngleView(
  mapped: MappedFrame,
  view: NonNullable<FrameViews['rangeAngle']>,
): FrameResults['rangeAngle'] {
  const { array } = mapped.chain.recording
  const angle = array.columns > 1 ? 'azimuth' : 'elevation'
  const steps = clamp(ANGLES_PER_ELEMENT * (array.columns > 1 ? array.columns : array.rows), FEWEST_ANGLES, MOST_ANGLES)
  const y: Axis = { first: -90, step: 180 / steps, count: steps + 1 }
  const along = groupsOf(mapped.info.range, view.width, view.range)
  const values = new Float32Array(along.axis.count * y.count)
  for (let row = 0; row < y.count; row++) {
    const degrees = y.first + row * y.step
    const beam = steeringOf(array, directionOf(angle === 'azimuth' ? [degrees, view.elevation] : [0, degrees]))
    values.set(strongestBins(mapped, along, mapped.map.maker.make(beam)), row * along.axis.count)
  }
  return { x: along.axis, y, values, angle }
}
