// What every reader of tracks gives, and the steps that tidy it. A long track has a million fixes, so they are
// changed in place, and become the waypoints themselves.
import { DEGREE } from '../../math/constants'
import { cross, distance, dot, type MutableVec3, type Vec3 } from '../../math/vector'
import type { Target } from '../../schema'
import { bridged } from '../patterns/grid'
import type { Reading } from '../reading'
import { quantile, spreadOf } from '../table/guesses'
import type { TimeScale } from '../table/times'
import { isOnEarth } from './earth'

/** `time` is NaN on a route, and the height NaN where it is not known. */
export type Fix = { time: number; position: MutableVec3 }
/** `velocity` (m/s) lets a lone fix stand as a short track. */
export type Track = { label?: string; name?: string; fixes: Fix[]; target?: Target; velocity?: () => Vec3 | undefined }
/** Geographic positions are `Place`s. */
export type Tracks = { tracks: Track[]; isGeographic: boolean; scale: TimeScale }

/** s. A recording that is silent for this long, and for many of its usual steps, has lost the target. */
const LONG_GAP = 600
/** s. Fixes that are closer are at one time. */
const LEAST_STEP = 1e-5
/** m */
const MEAN_EARTH_RADIUS = 6_371_009

export const NO_FIX = 'marked as having no fix'

export function fixCount(tracks: readonly Track[]): number {
  return tracks.reduce((sum, { fixes }) => sum + fixes.length, 0)
}

export function isRoute({ fixes }: Track): boolean {
  return fixes.every(({ time }) => Number.isNaN(time))
}

/** m. Between places it is the haversine formula's, within 0.6 %. A height that is not known adds nothing. */
export function legLength(a: Vec3, b: Vec3, isGeographic: boolean): number {
  const rise = b[2] - a[2] || 0
  if (!isGeographic) return Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2 + rise ** 2)
  const haversine = (axis: number): number => Math.sin(((b[axis] - a[axis]) * DEGREE) / 2) ** 2
  const share = haversine(0) + Math.cos(a[0] * DEGREE) * Math.cos(b[0] * DEGREE) * haversine(1)
  return Math.sqrt((2 * MEAN_EARTH_RADIUS * Math.asin(Math.sqrt(Math.min(1, share)))) ** 2 + rise ** 2)
}

/** m. The length of the longer legs, where a second position at one time counts as endless. */
function usualLeg(tracks: readonly Track[], isGeographic: boolean): number {
  const legs = tracks.flatMap(({ fixes }) =>
    fixes
      .toSorted((a, b) => a.time - b.time)
      .map(({ time, position }, i, sorted) => {
        const length = i > 0 ? legLength(sorted[i - 1].position, position, isGeographic) : Number.NaN
        return length > 0 && time === sorted[i - 1].time ? Number.MAX_SAFE_INTEGER : length
      }),
  )
  return quantile(legs, 0.75)
}

/** True if `whole` zigzags between targets: its legs are over three times as long as those of its `parts`. */
export function zigzags(whole: readonly Track[], parts: readonly Track[], isGeographic: boolean): boolean {
  return usualLeg(whole, isGeographic) > 3 * usualLeg(parts, isGeographic)
}

/** s. The sum of the tracks' durations. */
export function spanOf(tracks: readonly Track[]): number {
  return tracks.reduce((sum, { fixes }) => sum + spreadOf(fixes.map(({ time }) => time)), 0)
}

/** Times the places of a line so that it is followed at one speed from `begin` to `end`. */
export function spreadOver(fixes: readonly Fix[], begin: number, end: number, reading: Reading): void {
  let length = 0
  const along = fixes.map(({ position }, i) => {
    length += i > 0 ? legLength(fixes[i - 1].position, position, true) || 0 : 0
    return length
  })
  for (const [i, fix] of fixes.entries()) fix.time = begin + (end - begin) * (along[i] / length || 0)
  if (fixes.length > 2) reading.assume('a line has only a start and an end time; it is followed at an even speed')
}

/** In time order, with one fix at each time. */
export function ordered(track: Track, isGeographic: boolean, reading: Reading): Fix[] {
  const route = isRoute(track)
  const usable = track.fixes.filter(({ time, position }) => {
    const reason =
      !route && !Number.isFinite(time)
        ? 'with no time'
        : isGeographic && !isOnEarth(position) && 'with no place on the Earth'
    if (reason) reading.drop(reason, `${position[0]}, ${position[1]}`, 'fix')
    return !reason
  })
  if (usable.some(({ time }, i) => time < usable[i - 1]?.time)) usable.sort((a, b) => a.time - b.time)
  let elsewhere = 0
  const fixes = usable.filter(({ time, position }, i) => {
    if (i === 0) return true
    const before = usable[i - 1]
    const isStill = position[0] === before.position[0] && position[1] === before.position[1]
    if (route ? !isStill || Math.abs(position[2] - before.position[2]) > 0 : time - before.time >= LEAST_STEP)
      return true
    elsewhere += Number(!isStill)
    reading.drop(
      isStill ? 'repeating the one before' : 'with the time of the one before, but another position',
      '',
      'fix',
    )
    return false
  })
  if (2 * elsewhere >= fixes.length && elsewhere > 1)
    reading.warn('many fixes share a time: the clock is too coarse, or several targets have no id to tell them apart')
  return fixes
}

export function fillHeights(track: Track, reading: Reading): void {
  const { fixes } = track
  if (fixes.every(({ position }) => Number.isFinite(position[2]))) return
  const heights = fixes.map(({ position }) => (Number.isFinite(position[2]) ? position[2] : Number.NaN))
  const isFlat = heights.every(Number.isNaN)
  reading.assume(
    isFlat ? 'a track with no heights is at height 0' : 'a fix with no height takes it from the fixes before and after',
  )
  const along = isRoute(track) ? [...fixes.keys()] : fixes.map(({ time }) => time)
  const filled = isFlat ? heights.fill(0) : bridged(heights, along)
  for (const [i, { position }] of fixes.entries()) position[2] = filled[i]
}

export function splitAtGaps(track: Track, reading: Reading): Track[] {
  const { fixes } = track
  const stepTo = (i: number): number => fixes[i].time - fixes[i - 1]?.time
  const steps = new Float64Array(fixes.length).map((_, i) => stepTo(i))
  const gap = Math.max(LONG_GAP, 30 * quantile(steps, 0.5))
  const starts = [0]
  for (let i = 1; i < fixes.length; i++) if (stepTo(i) > gap) starts.push(i)
  if (starts.length === 1) return [track]
  reading.assume(`a gap of over ${LONG_GAP / 60} minutes ends one platform and starts another`)
  return starts.map((start, i) => ({ ...track, fixes: fixes.slice(start, starts[i + 1]), velocity: undefined }))
}

/** Times a route from 0, at `speed` in m/s. */
export function follow(fixes: readonly Fix[], speed: number): void {
  for (const [i, fix] of fixes.entries())
    fix.time = i && fixes[i - 1].time + Math.max(LEAST_STEP, distance(fix.position, fixes[i - 1].position) / speed)
}

/** Moves each fix onto the least-squares parabola through those within `span` seconds about it. */
export function smooth(fixes: readonly Fix[], span: number): void {
  const measured = [0, 1, 2].map((axis) => Float64Array.from(fixes, ({ position }) => position[axis]))
  let [first, end] = [0, 0]
  for (const { time, position } of fixes) {
    while (fixes[first].time < time - span / 2) first++
    while (end < fixes.length && fixes[end].time <= time + span / 2) end++
    if (end - first < 4) continue
    const near = fixes.slice(first, end).map((fix) => (fix.time - time) / span)
    const [m0, m1, m2, m3, m4] = [0, 1, 2, 3, 4].map((power) => near.reduce((sum, u) => sum + u ** power, 0))
    // By Cramer's rule, these weights give the parabola's constant term.
    const cofactors = cross([m1, m2, m3], [m2, m3, m4])
    const weights = near.map((u) => dot(cofactors, [1, u, u * u]) / dot(cofactors, [m0, m1, m2]))
    for (const [axis, values] of measured.entries())
      position[axis] = weights.reduce((sum, weight, i) => sum + weight * values[first + i], 0)
  }
}

/** The first fix in each `interval` of seconds, and the last of all. */
export function thinned(fixes: readonly Fix[], interval: number, reading: Reading): Fix[] {
  const slot = (i: number): number => Math.floor((fixes[i].time - fixes[0].time + LEAST_STEP / 2) / interval)
  return fixes.filter((_, i) => {
    const isKept = i === 0 || i === fixes.length - 1 || slot(i) > slot(i - 1)
    if (!isKept) reading.drop('to thin the track', '', 'fix')
    return isKept
  })
}
