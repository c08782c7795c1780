// Fixes become platforms with waypoints.
import { InputError } from '../../errors'
import { horizontalLength } from '../../geometry/angles'
import { add, cross, distance, dot, subtract, type Vec3 } from '../../math/vector'
import type { ScenarioInput, Target } from '../../schema'
import { formatSi } from '../../text/si'
import type { IdMaker } from '../ids'
import { bridged } from '../patterns/grid'
import { counted, listed, type Reading } from '../reading'
import { extent } from '../table/guesses'
import { chooseOrigin, flatten, isOnEarth, type Origin, tidyVector } from './earth'
import { constantTarget } from './target-columns'

export type PlatformInput = NonNullable<ScenarioInput['platforms']>[number]
export type Placed = { platforms: PlatformInput[]; origin?: Origin }

/** `time` is NaN on a route, and the height NaN where it is not known. */
export type Fix = { time: number; position: Vec3 }
/** `velocity` (m/s) lets a lone fix stand as a short track. */
export type Track = { label?: string; name?: string; fixes: Fix[]; target?: Target; velocity?: () => Vec3 | undefined }
export type Tracks = { tracks: Track[]; isGeographic: boolean; scale: 'absolute' | 'clock' | 'elapsed' }

/** m/s along a route that has no times. */
const USUAL_SPEED = 100
/** s. A recording that is silent for this long, and for many of its usual steps, has lost the target. */
const LONG_GAP = 600
/** m/s. Faster than anything that flies, so a sign of wrong units or mixed tracks. */
const IMPLAUSIBLE_SPEED = 3000
/** m/s. A change of height that is faster than this, and than the ground speed, is a false report. */
const IMPLAUSIBLE_CLIMB = 150

function isRoute({ fixes }: Track): boolean {
  return fixes.every(({ time }) => Number.isNaN(time))
}

/** In time order, with one fix at each time and a height at each fix. */
function cleaned(track: Track, isGeographic: boolean, reading: Reading): Track {
  const route = isRoute(track)
  const usable = track.fixes.filter(({ time, position }) => {
    const reason =
      !route && !Number.isFinite(time)
        ? 'with no time'
        : isGeographic && !isOnEarth(position) && 'with no place on the Earth'
    if (reason) reading.drop(reason, `${position[0]}, ${position[1]}`, 'fix')
    return !reason
  })
  const fixes = (route ? usable : usable.toSorted((a, b) => a.time - b.time)).filter((fix, i, all) => {
    const isStill = i > 0 && fix.position[0] === all[i - 1].position[0] && fix.position[1] === all[i - 1].position[1]
    const isRepeat = route
      ? isStill && !(Math.abs(fix.position[2] - all[i - 1].position[2]) > 0)
      : fix.time - all[i - 1]?.time < 1e-5
    if (isRepeat)
      reading.drop(
        isStill ? 'repeating the one before' : 'with the time of the one before, but another position',
        undefined,
        'fix',
      )
    return !isRepeat
  })
  const heights = fixes.map(({ position }) => (Number.isFinite(position[2]) ? position[2] : Number.NaN))
  if (!heights.some(Number.isNaN)) return { ...track, fixes }
  const isFlat = heights.every(Number.isNaN)
  reading.assume(
    isFlat ? 'a track with no heights is at height 0' : 'a fix with no height takes it from the fixes before and after',
  )
  const filled = isFlat
    ? heights.fill(0)
    : bridged(
        heights,
        fixes.map(({ time }, i) => (route ? i : time)),
      )
  return { ...track, fixes: fixes.map(({ time, position: [a, b] }, i) => ({ time, position: [a, b, filled[i]] })) }
}

function splitAtGaps(track: Track, reading: Reading): Track[] {
  const { fixes } = track
  const steps = fixes.slice(1).map(({ time }, i) => time - fixes[i].time)
  const usual = steps.toSorted((a, b) => a - b)[(steps.length - 1) >> 1]
  const starts = [0, ...steps.flatMap((step, i) => (step > Math.max(LONG_GAP, 30 * usual) ? [i + 1] : []))]
  if (starts.length === 1) return [track]
  reading.assume(`a gap of over ${LONG_GAP / 60} minutes ends one platform and starts another`)
  return starts.map((start, i) => ({ ...track, fixes: fixes.slice(start, starts[i + 1]), velocity: undefined }))
}

function flownRoute(fixes: readonly Fix[], reading: Reading): Fix[] {
  const speed = reading.quantity('speed', 0)
  reading.offer('speed', `${USUAL_SPEED} m/s`)
  if (speed === undefined)
    reading.assume(`the route has no times; it is followed at ${USUAL_SPEED} m/s from time 0`, 'speed')
  let time = 0
  return fixes.map(({ position }, i) => {
    if (i > 0) time += Math.max(1e-5, distance(position, fixes[i - 1].position) / (speed ?? USUAL_SPEED))
    return { time, position }
  })
}

/** Each fix moved onto the least-squares parabola through those within `span` seconds about it. */
function smoothed(fixes: readonly Fix[], span: number): Fix[] {
  let [first, end] = [0, 0]
  return fixes.map((fix) => {
    while (fixes[first].time < fix.time - span / 2) first++
    while (end < fixes.length && fixes[end].time <= fix.time + span / 2) end++
    if (end - first < 4) return fix
    const near = fixes.slice(first, end).map(({ time, position }) => ({ u: (time - fix.time) / span, position }))
    const [m0, m1, m2, m3, m4] = [0, 1, 2, 3, 4].map((power) => near.reduce((sum, { u }) => sum + u ** power, 0))
    // By Cramer's rule, these weights give the parabola's constant term.
    const cofactors = cross([m1, m2, m3], [m2, m3, m4])
    const weight = (u: number): number => dot(cofactors, [1, u, u * u]) / dot(cofactors, [m0, m1, m2])
    const [x, y, z] = [0, 1, 2].map((axis) =>
      near.reduce((sum, { u, position }) => sum + weight(u) * position[axis], 0),
    )
    return { time: fix.time, position: [x, y, z] }
  })
}

function describe(paths: readonly Fix[][], reading: Reading): void {
  const fixes = paths.flat()
  const speeds = paths.flatMap((path) =>
    path.slice(1).map((fix, i) => distance(fix.position, path[i].position) / (fix.time - path[i].time)),
  )
  const range = (values: number[], unit: string): string =>
    `${extent(values)
      .map((value) => Number(value.toFixed(1)))
      .join(' to ')} ${unit}`
  reading.fact('Tracks', `${counted(paths.length, 'platform')}, ${counted(fixes.length, 'waypoint')}`)
  reading.fact(
    'Time',
    range(
      fixes.map(({ time }) => time),
      's',
    ),
  )
  reading.fact(
    'Height',
    range(
      fixes.map(({ position }) => position[2]),
      'm',
    ),
  )
  reading.fact('Speed', range(speeds, 'm/s'))
  const [, fastest] = extent(speeds)
  if (fastest > IMPLAUSIBLE_SPEED)
    reading.warn(`one leg is at ${formatSi(fastest, 'm/s')}; check the times, and that each target has its own id`)
  if (fixes.some(({ position }) => position[2] < 0))
    reading.warn('some waypoints are below z = 0, which a scenario with a ground refuses')
}

export function platformsOf(source: Tracks, existing: Origin | undefined, ids: IdMaker, reading: Reading): Placed {
  const { isGeographic, scale } = source
  const tracks = source.tracks
    .map((track) => cleaned(track, isGeographic, reading))
    .flatMap((track) => (scale === 'elapsed' ? [track] : splitAtGaps(track, reading)))
    .filter((track) => {
      if (track.fixes.length > 1 || (track.fixes.length === 1 && !isRoute(track) && track.velocity?.())) return true
      if (track.fixes.length === 1) reading.drop('of a single fix', track.label, 'track')
      return false
    })
  if (tracks.length === 0)
    throw new InputError('found no track of two or more fixes at different times, wanted at least one')
  const origin = isGeographic ? chooseOrigin(tracks[0].fixes[0].position, existing, reading) : undefined
  const start = scale === 'elapsed' ? 0 : extent(tracks.map(({ fixes }) => fixes[0].time))[0]
  if (scale !== 'elapsed' && Number.isFinite(start)) {
    const instant = new Date(start * 1e3).toJSON() ?? `${start} s`
    reading.assume(`time 0 is the earliest fix, at ${scale === 'absolute' ? instant : instant.slice(11, -1)}`)
  }
  const span = reading.quantity('smooth', 0)
  const paths = tracks.map((track) => {
    const fixes = track.fixes.map(({ time, position }) => ({
      time: time - start,
      position: origin ? flatten(position, origin, reading) : position,
    }))
    const velocity = fixes.length === 1 && track.velocity?.()
    if (velocity) {
      reading.assume(`${track.label ?? 'a track'} has one fix; it goes on for a second at its reported velocity`)
      fixes.push({ time: fixes[0].time + 1, position: add(fixes[0].position, velocity) })
    }
    return isRoute(track) ? flownRoute(fixes, reading) : span ? smoothed(fixes, span) : fixes
  })
  describe(paths, reading)
  const jumps = (path: readonly Fix[]): boolean =>
    path.slice(1).some(({ time, position }, i) => {
      const leg = subtract(position, path[i].position)
      return Math.abs(leg[2]) > Math.max(IMPLAUSIBLE_CLIMB * (time - path[i].time), horizontalLength(leg))
    })
  const jumping = tracks.filter((_, i) => isGeographic && jumps(paths[i])).map(({ label }) => label ?? 'the track')
  if (jumping.length > 0)
    reading.warn(`the height jumps by over ${IMPLAUSIBLE_CLIMB} m/s in ${listed(jumping)}; it was kept as reported`)
  const platforms = tracks.map(({ label, name, target }, i) => ({
    ...ids.identity(label, 'track'),
    ...(name && { name }),
    waypoints: paths[i].map(({ time, position }) => ({
      time: Math.round(time * 1e6) / 1e6,
      position: tidyVector(position),
    })),
    target: target ?? constantTarget(),
  }))
  return { platforms, origin }
}
