// Fixes become platforms with waypoints.
import { InputError } from '../../errors'
import { add, copy, distance, type Vec3 } from '../../math/vector'
import type { ScenarioInput } from '../../schema'
import type { IdMaker } from '../ids'
import { IMPORT_LIMITS } from '../limits'
import { counted, OptionNeeded, type Reading } from '../reading'
import { extent } from '../table/guesses'
import { chooseOrigin, flatten, type Origin, type Site, tidyVector } from './earth'
import {
  type Fix,
  fillHeights,
  fixCount,
  follow,
  isRoute,
  ordered,
  smooth,
  splitAtGaps,
  type Track,
  type Tracks,
  thinned,
} from './fixes'
import { AT_NULL_PLACE, checkLocal, checkSpeeds, isNearNullPlace, isNullPlace, withoutFalseFixes } from './sense'
import { constantTarget, NO_RCS } from './target-columns'

export type PlatformInput = NonNullable<ScenarioInput['platforms']>[number]
export type Placed = { platforms: PlatformInput[]; origin?: Origin }

/** m/s along a route that has no times. */
const USUAL_SPEED = 100
/** More waypoints make a scenario slow to open and to edit. */
const MANY_WAYPOINTS = 50_000

/** The tracks that are left when what is repeated, false or alone has been taken out. */
function cleaned({ tracks, isGeographic, scale }: Tracks, reading: Reading): Track[] {
  const dropsNull = isGeographic && !tracks.some(({ fixes }) => fixes.some(({ position }) => isNearNullPlace(position)))
  const isPlaced = ({ position }: Fix): boolean => {
    if (isNullPlace(position)) reading.drop(AT_NULL_PLACE, '', 'fix')
    return !isNullPlace(position)
  }
  const kept = tracks
    .flatMap((track) => {
      if (dropsNull) track.fixes = track.fixes.filter(isPlaced)
      track.fixes = ordered(track, isGeographic, reading)
      if (!isRoute(track)) track.fixes = withoutFalseFixes(track, isGeographic, reading)
      fillHeights(track, reading)
      return scale === 'elapsed' ? [track] : splitAtGaps(track, reading)
    })
    .filter((track) => {
      if (track.fixes.length > 1 || (track.fixes.length === 1 && !isRoute(track) && track.velocity?.())) return true
      if (track.fixes.length === 1) reading.drop('of a single fix', track.label, 'track')
      return false
    })
  if (kept.length > 0) return kept
  const dropped = reading.notes.filter(({ kind }) => kind === 'dropped').map(({ text }) => `; left out ${text}`)
  throw new InputError(`found no track of two or more fixes at different times, wanted at least one${dropped.join('')}`)
}

function routeSpeed(reading: Reading): number {
  const speed = reading.quantity('speed', 0)
  reading.offer('speed', `${USUAL_SPEED} m/s`)
  if (speed === undefined)
    reading.assume(`the route has no times; it is followed at ${USUAL_SPEED} m/s from time 0`, 'speed')
  return speed ?? USUAL_SPEED
}

function describe(tracks: readonly Track[], reading: Reading): void {
  const count = fixCount(tracks)
  const extentOf = (measure: (fix: Fix, i: number, fixes: Fix[]) => number): number[] =>
    extent(tracks.flatMap(({ fixes }) => extent(fixes.map(measure))))
  const range = (ends: number[], unit: string): string =>
    `${ends.map((end) => Number(end.toFixed(1))).join(' to ')} ${unit}`
  const times = extentOf(({ time }) => time)
  const heights = extentOf(({ position }) => position[2])
  const speeds = extentOf(({ time, position }, i, fixes) =>
    i > 0 ? distance(position, fixes[i - 1].position) / (time - fixes[i - 1].time) : Number.NaN,
  )
  const waypoints = counted(count, 'waypoint')
  reading.fact('Tracks', `${counted(tracks.length, 'platform')}, ${waypoints}`)
  reading.fact('Time', range(times, 's'))
  reading.fact('Height', range(heights, 'm'))
  reading.fact('Speed', range(speeds, 'm/s'))
  if (count > IMPORT_LIMITS.points) {
    const most = IMPORT_LIMITS.points.toLocaleString('en')
    throw new OptionNeeded(
      `found ${waypoints}, wanted at most the ${most} that fit in a scenario; thin the track`,
      'thin',
    )
  }
  if (count > MANY_WAYPOINTS)
    reading.warn(`${waypoints} make a scenario large and slow; the track can be thinned`, 'thin')
  if (heights[0] < 0) reading.warn('some waypoints are below z = 0, which a scenario with a ground refuses')
}

/** A few hundred of the positions, with the very first. */
function outlineOf(tracks: readonly Track[]): Vec3[] {
  const stride = Math.ceil(fixCount(tracks) / 300)
  let count = 0
  return tracks.flatMap(({ fixes }) => fixes.filter(() => count++ % stride === 0).map(({ position }) => position))
}

/** Uses up `source`: its fixes become the waypoints. */
export function platformsOf(source: Tracks, site: Site, ids: IdMaker, reading: Reading): Placed {
  const { isGeographic, scale } = source
  const tracks = cleaned(source, reading)
  if (tracks.every(({ target }) => !target)) reading.assume(NO_RCS)
  const origin = isGeographic ? chooseOrigin(outlineOf(tracks), site, reading) : undefined
  const ends = tracks.flatMap(({ fixes }) => [fixes[0].position, fixes[fixes.length - 1].position])
  if (!origin) checkLocal(ends, reading)
  const start = scale === 'elapsed' ? 0 : extent(tracks.map(({ fixes }) => fixes[0].time))[0]
  if (scale !== 'elapsed' && Number.isFinite(start)) {
    const instant = new Date(start * 1e3).toJSON() ?? `${start} s`
    reading.assume(`time 0 is the earliest fix, at ${scale === 'absolute' ? instant : instant.slice(11, -1)}`)
  }
  const timed = tracks.filter((track) => !isRoute(track))
  for (const track of tracks) {
    const { fixes } = track
    for (const fix of fixes) {
      fix.time -= start
      if (origin) copy(flatten(fix.position, origin, reading), fix.position)
    }
    const velocity = fixes.length === 1 && track.velocity?.()
    if (velocity) {
      reading.assume('a track with only one fix goes on for a second at its reported velocity')
      fixes.push({ time: fixes[0].time + 1, position: add(fixes[0].position, velocity) })
    }
    if (isRoute(track)) follow(fixes, routeSpeed(reading))
  }
  if (timed.length > 0) checkSpeeds(timed, source, reading)
  const [span, interval] = [reading.quantity('smooth', 0), reading.quantity('thin', 0)]
  if (span) for (const { fixes } of timed) smooth(fixes, span)
  if (interval) for (const track of tracks) track.fixes = thinned(track.fixes, interval, reading)
  describe(tracks, reading)
  const platforms = tracks.map(({ label, name, target, fixes }) => {
    for (const fix of fixes) {
      fix.time = Math.round(fix.time * 1e6) / 1e6
      copy(tidyVector(fix.position), fix.position)
    }
    return {
      ...ids.identity(label, 'track'),
      ...(name && { name }),
      waypoints: fixes,
      target: target ?? constantTarget(),
    }
  })
  return { platforms, origin }
}
