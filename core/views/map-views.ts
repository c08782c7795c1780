// Views of a frame's range-Doppler map.
import { directionOf } from '../geometry/angles'
import { clamp } from '../math/scalar'
import { type Steering, steeringOf } from '../processing/beams'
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
  const points = cells.map((cell, i) => {
    const [bin] = greatestIn(allBins, (at) => map.powers[cell * bins + at])
    return { i, cell, bin, beam: map.beamIndexAt(cell, bin) }
  })
  const threshold = new Float32Array(cells.length)
  // A beam at a time, as each may need its map made again.
  for (const { i, cell, bin, beam } of points.sort((a, b) => a.beam - b.beam)) {
    threshold[i] = map.thresholdAt(cell, bin, mapped.chain.beams[beam])
  }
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

/** Beams across azimuth at this elevation (degrees), or across elevation for an array of one column. */
function fanOf(
  { chain }: MappedFrame,
  elevation: number,
): { angle: 'azimuth' | 'elevation'; axis: Axis; beams: Steering[] } {
  const { array } = chain.recording
  const angle = array.columns > 1 ? 'azimuth' : 'elevation'
  const steps = clamp(ANGLES_PER_ELEMENT * (array.columns > 1 ? array.columns : array.rows), FEWEST_ANGLES, MOST_ANGLES)
  const axis: Axis = { first: -90, step: 180 / steps, count: steps + 1 }
  const beams = Array.from({ length: axis.count }, (_, i) => {
    const degrees = axis.first + i * axis.step
    return steeringOf(array, directionOf(angle === 'azimuth' ? [degrees, elevation] : [0, degrees]))
  })
  return { angle, axis, beams }
}

export function rangeAngleView(
  mapped: MappedFrame,
  view: NonNullable<FrameViews['rangeAngle']>,
): FrameResults['rangeAngle'] {
  const { angle, axis: y, beams } = fanOf(mapped, view.elevation)
  const along = groupsOf(mapped.info.range, view.width, view.range)
  const values = new Float32Array(along.axis.count * y.count)
  for (const [row, beam] of beams.entries()) {
    values.set(strongestBins(mapped, along, mapped.map.maker.make(beam)), row * along.axis.count)
  }
  return { x: along.axis, y, values, angle }
}

export function angleDopplerView(
  mapped: MappedFrame,
  view: NonNullable<FrameViews['angleDoppler']>,
): FrameResults['angleDoppler'] {
  const { info, chain, map } = mapped
  const { angle, axis: x, beams } = fanOf(mapped, view.elevation)
  const { first, end } = groupsOf(info.range, 1, view.range)
  const across = groupsOf(info.doppler, view.height, view.doppler)
  const { bins } = chain.doppler
  const heard = chain.range.scales.subarray(first, end).filter((scale) => scale > 0).length || 1
  const shape = view.notched ? chain.doppler.notchShape() : undefined
  // Laid out [beam][bin], as a map's cells are.
  const means = new Float32Array(beams.length * bins)
  for (const [i, beam] of beams.entries()) {
    const powers = map.maker.make(beam)
    const sums = new Float64Array(bins)
    for (let cell = first; cell < end; cell++)
      for (let bin = 0; bin < bins; bin++) sums[bin] += powers[cell * bins + bin]
    means.set(
      sums.map((sum, bin) => (sum * (shape?.[bin] ?? 1)) / heard),
      i * bins,
    )
  }
  const values = toLevels(mapped, greatestPowers(means, bins, groupsOf(x, x.count), across))
  return { x, y: across.axis, values, angle, range: [mapped.rangeOf(first), mapped.rangeOf(end - 1)] }
}
