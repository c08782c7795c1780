// Whether a track can be true. Wrong units, mixed targets and a receiver's false fixes all show in its speeds.
import { horizontalLength } from '../../geometry/angles'
import { distance, norm, subtract, type Vec3 } from '../../math/vector'
import { formatSi } from '../../text/si'
import { listed, OptionNeeded, type Reading } from '../reading'
import { extent, quantile } from '../table/guesses'
import { type Fix, fixCount, legLength, type Track, type Tracks } from './fixes'

/** m/s. Faster than anything that flies in the air. */
const USUAL_MAX_SPEED = 3000
/** m/s. A change of height that is faster than this, and than the ground speed, is a false report. */
const IMPLAUSIBLE_CLIMB = 150
/** A receiver's fix is false if the leg to it is this many times as fast as the legs nearby, and… */
const JUMP_RATIO = 10
/** …over this many metres a second and this many metres, which its noise does not reach. */
const LEAST_JUMP = 100
const NEARBY_LEGS = 5
/** False fixes in a row. More are a part of the track. */
const LONGEST_RUN = 3
/** Where a greater share of the fixes seems false, the cause lies elsewhere. */
const MOST_FALSE = 0.2
/** m/s. Slower than a stroll or a drifting buoy. */
export const CRAWL = 0.01
/** m/s. A boat adrift is about this slow. */
const DRIFT = 0.1
/** m. The Earth's radius lies between these, and aircraft little above it. */
const EARTH_RADII = [6.35e6, 6.41e6]

function maxSpeed(reading: Reading): number {
  reading.offer('maxSpeed', formatSi(USUAL_MAX_SPEED, 'm/s'))
  return reading.quantity('maxSpeed', 0) ?? USUAL_MAX_SPEED
}

function speedBetween(a: Fix, b: Fix, isGeographic: boolean): number {
  return legLength(a.position, b.position, isGeographic) / (b.time - a.time)
}

function legSpeeds(fixes: readonly Fix[], isGeographic: boolean): Float64Array {
  return new Float64Array(Math.max(0, fixes.length - 1)).map((_, i) =>
    speedBetween(fixes[i], fixes[i + 1], isGeographic),
  )
}

/** A receiver with no fix writes 0° N, 0° E. That is a place only if others lie near it, in the Gulf of Guinea. */
export function isNullPlace([latitude, longitude]: Vec3): boolean {
  return latitude === 0 && longitude === 0
}

export function isNearNullPlace(place: Vec3): boolean {
  return !isNullPlace(place) && Math.hypot(place[0], place[1]) < 4
}

export const AT_NULL_PLACE = 'at 0° N, 0° E, which stands for no fix'

/** Leaves out fixes that jump away from the track, where it goes on at its own pace without them. */
export function withoutFalseFixes({ fixes, label }: Track, isGeographic: boolean, reading: Reading): Fix[] {
  const fastest = maxSpeed(reading)
  const speeds = legSpeeds(fixes, isGeographic)
  const speed = (from: number, to: number): number => speedBetween(fixes[from], fixes[to], isGeographic)
  /** The speed that the leg from fix `i` may have. Positions in metres come from models, which may well dash about. */
  const limitAt = (i: number): number => {
    if (!isGeographic || speeds.length < NEARBY_LEGS || !(speeds[i] > LEAST_JUMP)) return fastest
    const nearby = speeds.subarray(Math.max(0, i - NEARBY_LEGS), i + NEARBY_LEGS + 1)
    const least = LEAST_JUMP / Math.min(1, fixes[i + 1].time - fixes[i].time)
    return Math.min(fastest, Math.max(least, JUMP_RATIO * quantile(nearby, 0.6)))
  }
  const isFalse = new Set<number>()
  for (let i = 0; i < speeds.length; i++) {
    const limit = limitAt(i)
    if (!(speeds[i] > limit)) continue
    let back = i + 2
    while (back < fixes.length && back - i <= LONGEST_RUN + 1 && !(speed(i, back) < limit / 3)) back++
    if (back < fixes.length && back - i <= LONGEST_RUN + 1) {
      while (++i < back) isFalse.add(i)
      i--
    } else if (i === 0 && speeds[1] < limit / 3) isFalse.add(0)
    else if (i === speeds.length - 1 && speeds[i - 1] < limit / 3) isFalse.add(i + 1)
  }
  if (isFalse.size === 0 || isFalse.size > Math.max(1, MOST_FALSE * fixes.length)) return fixes
  for (const i of isFalse) {
    const place = fixes[i].position.slice(0, 2).join(', ')
    reading.drop('that jumped off the track, taken to be false', label ? `${label} at ${place}` : place, 'fix')
  }
  return fixes.filter((_, i) => !isFalse.has(i))
}

/** Refuses x, y and z that count from the Earth's centre, and warns of a map's grid. */
export function checkLocal(positions: readonly Vec3[], reading: Reading): void {
  const isOnGlobe = (position: Vec3): boolean =>
    norm(position) > EARTH_RADII[0] && norm(position) < EARTH_RADII[1] && Math.abs(position[2]) > 1e5
  if (positions.length > 0 && positions.every(isOnGlobe))
    throw new OptionNeeded(
      "found Earth-centred (ECEF) coordinates, all at the Earth's radius; wanted latitude, longitude and altitude, or east, north and up",
      'columns',
    )
  const [nearest, farthest] = extent(positions.map((position) => horizontalLength(position)))
  if (nearest > 1e6 && farthest < 1.1 * nearest)
    reading.warn(`all positions are about ${formatSi(nearest, 'm')} from the origin, as on a map's grid such as UTM`)
}

function checkSlow(tracks: readonly Track[], pace: number, source: Tracks, reading: Reading): void {
  const { fixes } = tracks.reduce((a, b) => (b.fixes.length > a.fixes.length ? b : a))
  const reach = extent(fixes.map(({ position }) => distance(position, fixes[0].position)))[1]
  const step = (fixes[fixes.length - 1].time - fixes[0].time) / (fixes.length - 1)
  const found = `found a track that moves at ${formatSi(pace, 'm/s')}, within ${formatSi(reach, 'm')} of its start`
  // A breathing chest or a swaying mast moves as little, but to and fro.
  const way = fixes.reduce((sum, { position }, i) => sum + distance(position, fixes[Math.max(0, i - 1)].position), 0)
  if (pace < CRAWL && reach < 0.5 && way < 1.5 * reach && !source.isGeographic && reading.assumed('lengthUnit'))
    throw new OptionNeeded(`${found}; are its positions in metres?`, 'lengthUnit')
  // Milliseconds that are read as seconds make a slow track of long steps. A tagged animal's is dated.
  const slow = source.scale !== 'elapsed' ? CRAWL / 10 : source.isGeographic || fixes.length > 20 ? 50 * CRAWL : 0
  if (pace < slow && step >= 10 && reach > 0.5 && reading.assumed('timeUnit') === 's') {
    const doubt = `${found}, in steps of ${formatSi(step, 's')}; are its times in seconds?`
    if (pace < DRIFT) throw new OptionNeeded(doubt, 'timeUnit')
    reading.warn(doubt, 'timeUnit')
  } else if (pace < CRAWL) reading.warn(`${found}; check the units of its times and positions`)
}

/** `tracks` are in the scenario's axes. Refuses those whose speeds show that something was misread. */
export function checkSpeeds(tracks: readonly Track[], source: Tracks, reading: Reading): void {
  const speeds = new Float64Array(fixCount(tracks) - tracks.length)
  let count = 0
  for (const { fixes } of tracks) {
    speeds.set(legSpeeds(fixes, false), count)
    count += fixes.length - 1
  }
  const limit = maxSpeed(reading)
  const fast = speeds.filter((speed) => speed > limit)
  const tooFast = `${fast.length.toLocaleString('en')} of ${count.toLocaleString('en')} legs faster than ${formatSi(limit, 'm/s')}, up to ${formatSi(extent(speeds)[1], 'm/s')}`
  const causes = 'are the units right, and has each target an id of its own?'
  if (2 * fast.length >= count)
    throw new OptionNeeded(`found ${tooFast}; ${causes} If it is that fast, allow it`, 'maxSpeed')
  if (fast.length > 0) reading.warn(`found ${tooFast}, which were kept; ${causes}`, 'maxSpeed')
  const pace = quantile(
    speeds.map((speed) => speed || Number.NaN),
    0.9,
  )
  if (pace > 0) checkSlow(tracks, pace, source, reading)
  else reading.warn('nothing moves: each track stays at one position')

  const jumps = ({ fixes }: Track): boolean =>
    fixes.some(({ time, position }, i) => {
      const leg = subtract(position, fixes[i - 1]?.position ?? position)
      return Math.abs(leg[2]) > Math.max(IMPLAUSIBLE_CLIMB * (time - fixes[i - 1]?.time), horizontalLength(leg))
    })
  const jumping = source.isGeographic ? tracks.filter(jumps).map(({ label }) => label ?? 'the track') : []
  if (jumping.length > 0)
    reading.warn(`the height jumps by over ${IMPLAUSIBLE_CLIMB} m/s in ${listed(jumping)}; it was kept as reported`)
}
