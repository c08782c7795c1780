// Where the round Earth and its terrain stop standing for the real ones.
import { Earth, earthOf } from '../earth/earth'
import { gridCrossing } from '../earth/profile'
import { elevationSine, heightOfSquared, squaredHeight } from '../earth/sphere'
import type { Problem } from '../errors'
import type { FrameState } from '../geometry/trajectory'
import { DEGREE, SPEED_OF_LIGHT } from '../math/constants'
import { clamp, lerp } from '../math/scalar'
import { distance, type Vec3 } from '../math/vector'
import type { Check, Finding, Setting } from './check'
import type { Glimpse } from './glimpse'
import { warning } from './group'
import { degrees, hertz, metres } from './words'

/** Hz. Below this the ionosphere carries a wave past the horizon, and the ITU's method is not meant to be used. */
const LOWEST_FREQUENCY = 30e6
/** m. Above this there is too little air to bend a ray as the k factor says. */
const BENDING_TOP = 20_000
/** rad: all the air bends a ray by N·cot(elevation), and a level one by 0.75°. */
const [SURFACE_REFRACTION, MOST_BENDING] = [315e-6, 0.75 * DEGREE]
/** Degrees of elevation. */
const TOLERATED_ERROR = 0.1
/** m. An edge of the grid that is lower than this may be a coast. */
const SHORE = 20

export function earthWarnings({ scenario, link, waveSpeed }: Setting): Problem[] {
  const { earth, ground } = scenario.environment
  const { sensor, path } = link.transmitter
  if (waveSpeed < SPEED_OF_LIGHT / 2) {
    const key = earth ? 'earth' : ground && 'seaState' in ground && 'ground'
    const message = `the round Earth's bending and diffraction and the sea's reflection are those of radio waves, but this wave is ${(SPEED_OF_LIGHT / waveSpeed).toPrecision(2)} times slower; use a flat Earth, and a ground with a fixed coefficient`
    return key ? [warning(['environment', key], message)] : []
  }
  if (!earth || sensor.frequency >= LOWEST_FREQUENCY) return []
  const message = `at ${hertz(sensor.frequency)} the sky wave, which is left out, may be tens of decibels stronger past the horizon than the diffracted one; the round Earth holds from ${hertz(LOWEST_FREQUENCY)} up`
  return [warning([...path, 'frequency'], message)]
}

/** The greater of a measure on each of a path's legs, which gets its two ends. */
function onLegs<T extends { size: number }>(glimpse: Glimpse, measure: (from: Vec3, to: Vec3) => T): T {
  const of = (from: FrameState, to: FrameState): T => measure(from.position, to.position)
  const out = of(glimpse.sending.state, glimpse.lit)
  if (glimpse.inbound === glimpse.outbound || glimpse.isDirect) return out
  const back = of(glimpse.hearing.state, glimpse.source)
  return back.size > out.size ? back : out
}

function nameOf({ link }: Setting, { glimpse, platform }: Finding): string {
  return glimpse.isDirect ? `the direct path of "${link.id}"` : `the path to "${platform.id}"`
}

/** The larger sphere stands for bending that is as strong at every height, so it misplaces what is in space. */
function spaceCheck(setting: Setting, earth: Earth, trueRadius: number): Check {
  const airless = new Earth(trueRadius)
  const errorOf = (from: Vec3, to: Vec3): { size: number; range: number; height: number } => {
    const height = Math.max(earth.heightOf(from), earth.heightOf(to))
    if (height <= BENDING_TOP) return { size: 0, range: 0, height }
    const [low, high] = [earth.lower(from), earth.lower(to)].sort((a, b) => a[2] - b[2])
    const [given, real] = [earth, airless].map((on) => {
      const range = distance(on.lift(low), on.lift(high))
      return { range, elevation: Math.asin(clamp(elevationSine(range, high[2], low[2], on.radius), -1, 1)) }
    })
    const bending = Math.min(SURFACE_REFRACTION / Math.tan(Math.max(real.elevation, 1e-6)), MOST_BENDING)
    const size = Math.abs(given.elevation - real.elevation - (low[2] > BENDING_TOP ? 0 : bending)) / DEGREE
    // Well under the horizon, nothing is seen on either Earth.
    const isHidden = low[2] < BENDING_TOP && given.elevation < -5 * DEGREE
    return { size: isHidden ? 0 : size, range: Math.abs(given.range - real.range), height }
  }
  return {
    limit: TOLERATED_ERROR,
    canFail: ({ highestEnd }) => highestEnd > BENDING_TOP,
    measure: (glimpse) => onLegs(glimpse, errorOf).size,
    describe(finding) {
      const { size, range, height } = onLegs(finding.glimpse, errorOf)
      return warning(
        ['environment', 'earth', 'kFactor'],
        `${nameOf(setting, finding)} climbs to ${metres(height)}, far above the air that the k factor stands for, so its elevation is off by about ${degrees(size)} and its range by ${metres(range, 2)}; set the k factor to 1 for things in space`,
      )
    },
  }
}

/** Outside the grid the ground drops to 0. A ray that runs low there may be missing hills. */
function edgeCheck(setting: Setting, earth: Earth): Check[] {
  const { terrain, radius } = earth
  if (!terrain) return []
  const gapOf = (first: Vec3, second: Vec3): { size: number; edge: number; height: number } => {
    const [from, to] = [earth.lower(first), earth.lower(second)]
    const [enters, leaves] = gridCrossing(terrain, from, to)
    const gap = { size: 0, edge: 0, height: 0 }
    if (!(leaves > enters)) return gap
    const length = distance(first, second)
    for (const [share, end] of [
      [enters, 0],
      [leaves, 1],
    ]) {
      const edge = terrain.heightAt(lerp(from[0], to[0], share), lerp(from[1], to[1], share))
      if (share === end || edge < SHORE) continue
      const [start, finish] = [squaredHeight(from[2], radius), squaredHeight(to[2], radius)]
      const lowest = clamp(0.5 + ((start - finish) * radius) / length ** 2, Math.min(share, end), Math.max(share, end))
      const sag = (lowest * (1 - lowest) * length ** 2) / (2 * radius)
      const height = heightOfSquared(lerp(start, finish, lowest) - sag, radius)
      const size = Math.abs(end - share) * length
      // Ground as high as the edge would be in its way. One that is under the sea is lost already.
      if (height > 0 && height < edge && size > gap.size) Object.assign(gap, { size, edge, height })
    }
    return gap
  }
  return [
    {
      limit: 0,
      measure: (glimpse) => onLegs(glimpse, gapOf).size,
      describe(finding) {
        const { size, edge, height } = onLegs(finding.glimpse, gapOf)
        return warning(
          ['environment', 'terrain'],
          `${nameOf(setting, finding)} runs ${metres(size)} outside the terrain, as low as ${metres(height)}. The ground is taken as 0 there, though it is ${metres(edge)} high at the edge, so real hills may block it; use a wider terrain`,
        )
      },
    },
  ]
}

export function earthChecks(setting: Setting): Check[] {
  const { environment } = setting.scenario
  if (!environment.earth) return []
  const earth = earthOf(environment)
  const { kFactor, radius } = environment.earth
  return [...(kFactor > 1 ? [spaceCheck(setting, earth, radius)] : []), ...edgeCheck(setting, earth)]
}
