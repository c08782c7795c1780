// Made-up land, for people with no terrain file: fractal relief within an outline that each kind draws.
import { createNoise2D, type NoiseFunction2D } from 'simplex-noise'
import { InputError } from '../errors'
import { DEGREE } from '../math/constants'
import { deriveKey, seedKey, uniform } from '../math/random'
import { clamp } from '../math/scalar'
import type { Terrain } from '../schema'
import { type Heights, packHeights } from './packed'

export const LAND_KINDS = ['hills', 'ridge', 'island', 'coast'] as const
export type LandKind = (typeof LAND_KINDS)[number]

export type Land = {
  kind: LandKind
  /** The same seed gives the same land. */
  seed?: number
  /** m, along each side of the square, whose centre is the origin. */
  size?: number
  /** m, of the highest point. */
  height?: number
  /** Degrees from north, in which a ridge or a coast's land lies from the origin. */
  bearing?: number
  /** Heights along each side. */
  points?: number
}

export const USUAL_LAND = { seed: 1, size: 60_000, height: 600, points: 513 }
/** A radar looks east unless it is turned: at the ridge, and out to sea. */
export const USUAL_BEARING: Partial<Record<LandKind, number>> = { ridge: 90, coast: 270 }
export const LAND_LIMITS = {
  seed: [0, Number.MAX_SAFE_INTEGER],
  size: [100, 2e6],
  height: [1, 9000],
  bearing: [-360, 360],
  points: [17, 2049],
} as const

const OCTAVES = 7

/** Rises smoothly from 0 at `from` to 1 at `to`. */
function ramp(value: number, from: number, to: number): number {
  const share = clamp((value - from) / (to - from), 0, 1)
  return share * share * (3 - 2 * share)
}

/** About −1 to 1. Each octave is twice as fine, and turned so that no direction shows. */
function rolling(noise: NoiseFunction2D, x: number, y: number, octaves: number): number {
  let sum = 0
  for (let octave = 0, size = 0.6; octave < octaves; octave++, size /= 2) {
    sum += size * noise(x, y)
    const turned = 1.6 * x - 1.2 * y + 17
    y = 1.2 * x + 1.6 * y + 5
    x = turned
  }
  return sum
}

/** About 0 to 1: sharp crests, with spurs on the high ground and smooth floors in the valleys. */
function rugged(noise: NoiseFunction2D, x: number, y: number): number {
  let sum = 0
  for (let octave = 0, size = 0.5, weight = 1; octave < OCTAVES; octave++, size *= 0.47) {
    const crest = (1 - Math.abs(noise(x, y))) ** 2
    sum += size * weight * crest
    weight = Math.min(1, weight * (0.35 + 1.2 * crest))
    const turned = 1.6 * x - 1.2 * y + 11
    y = 1.2 * x + 1.6 * y + 29
    x = turned
  }
  return sum
}

/**
 * The height at a point, to any scale, and 0 or less at sea. The square spans −1 to 1. `relief` is about 0 to 1, and
 * `wander` bends an outline by about −1 to 1.
 */
type Outline = (ahead: number, aside: number, relief: number, wander: number) => number

/** Land that rises from a shore, `inland` of it, to its full relief over `width`. */
function ashore(inland: number, width: number, relief: number): number {
  return inland <= 0 ? 0 : (1 - Math.exp(-inland / width)) * (0.06 + relief * (0.3 + 0.7 * ramp(inland, 0, 2 * width)))
}

const OUTLINES: Record<LandKind, Outline> = {
  hills: (_ahead, _aside, relief) => 0.05 + relief,
  ridge: (ahead, aside, relief, wander) => {
    const across = Math.abs(ahead - 0.4 + 0.05 * wander) / 0.13
    const crest = Math.exp(-(across ** 1.4)) * ramp(Math.abs(aside), 0.95, 0.5)
    return 0.015 + 0.09 * relief + crest * (0.6 + 0.5 * relief)
  },
  island: (ahead, aside, relief, wander) => {
    const inland = 0.58 - Math.hypot(0.9 * ahead, 1.1 * aside) + 0.2 * wander + 0.16 * (relief - 0.4)
    return ashore(inland, 0.2, relief) * (0.5 + inland)
  },
  coast: (ahead, aside, relief, wander) => {
    // The shore is held close to the origin, so that a radar there stands on the land and sees the sea.
    const freedom = ramp(Math.hypot(ahead, aside), 0, 0.25)
    return ashore(ahead + 0.015 + freedom * (0.2 * wander + 0.2 * (relief - 0.5)), 0.12, relief)
  },
}

function checked(land: Land): Required<Land> {
  const whole = { ...USUAL_LAND, bearing: USUAL_BEARING[land.kind] ?? 90, kind: land.kind }
  if (!LAND_KINDS.includes(land.kind))
    throw new InputError(`kind: found "${land.kind}", wanted ${LAND_KINDS.join(', ')}`)
  for (const key of Object.keys(LAND_LIMITS) as (keyof typeof LAND_LIMITS)[]) {
    const [least, most] = LAND_LIMITS[key]
    const isWhole = key === 'seed' || key === 'points'
    whole[key] = land[key] ?? whole[key]
    if (!(whole[key] >= least && whole[key] <= most) || (isWhole && !Number.isInteger(whole[key])))
      throw new InputError(
        `${key}: found ${whole[key]}, wanted ${isWhole ? 'a whole number from ' : ''}${least} to ${most}`,
      )
  }
  return whole
}

function heightsOf({ kind, seed, height, bearing, points }: Required<Land>): Heights {
  let draws = 0
  const [crests, swells, bends] = [0, 1, 2].map(() =>
    createNoise2D(() => uniform(deriveKey(seedKey(seed), 'land', draws++))),
  )
  const [east, north] = [Math.sin(bearing * DEGREE), Math.cos(bearing * DEGREE)]
  const values = new Float32Array(points * points)
  let highest = 0
  for (let row = 0, at = 0; row < points; row++)
    for (let column = 0; column < points; column++, at++) {
      const [x, y] = [(2 * column) / (points - 1) - 1, (2 * row) / (points - 1) - 1]
      const [ahead, aside] = [x * east + y * north, y * east - x * north]
      const wander = rolling(bends, 1.5 * ahead + 3.3, 1.5 * aside + 7.7, OCTAVES)
      const swell = rolling(swells, 1.7 * ahead + 1.9, 1.7 * aside + 4.1, OCTAVES)
      const crest = rugged(crests, 2.6 * ahead + 0.18 * wander + 0.4, 2.6 * aside + 0.18 * swell + 0.7)
      const relief = (0.3 + 0.7 * crest) * ramp(swell, -1.1, 1.1) ** 1.3 * 1.3
      // The world outside is at 0 m, so the land comes down to that within a square with round corners.
      const fade = ramp((x ** 4 + y ** 4) ** 0.25 + 0.05 * (1 + clamp(wander, -1, 1)), 1, 0.72)
      values[at] = fade * Math.max(0, OUTLINES[kind](ahead, aside, relief, wander))
      highest = Math.max(highest, values[at])
    }
  const perMetre = height < 100 ? 100 : 10
  // Rounded up, so that only the sea is at 0.
  for (let at = 0; at < values.length; at++)
    values[at] = Math.ceil((values[at] / highest) * height * perMetre) / perMetre
  return { columns: points, rows: points, values }
}

/** Throws an `InputError` that names a setting which is out of range. */
export function generateTerrain(land: Land): Terrain {
  const whole = checked(land)
  const spacing = whole.size / (whole.points - 1)
  return {
    west: -whole.size / 2,
    south: -whole.size / 2,
    spacing: [spacing, spacing],
    heights: packHeights(heightsOf(whole)),
  }
}
