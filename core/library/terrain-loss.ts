import * as z from 'zod'
import { Diffraction } from '../earth/diffraction'
import { LEAST_HEIGHT } from '../earth/profile'
import { SPEED_OF_LIGHT } from '../math/constants'
import { checkRising, distance, frequency } from '../schema/fields'
import { checked, refuse } from './arguments'
import { earthRadiusSchema } from './earth'

/** The ground under a path, from the transmitter on: metres along it, and metres above the sea. */
export type TerrainProfile = { distance: ArrayLike<number>; height: ArrayLike<number> }

export type TerrainLossOptions = {
  /** Hz */
  frequency: number
  /** m above the ground. Under 0.5 counts as 0.5. */
  transmitterHeight: number
  receiverHeight: number
  /** m, the effective one; 4/3 of 6,371 km if not given. */
  earthRadius?: number
  /** `H` if not given. */
  polarization?: 'H' | 'V'
  /** The share of the path that is sea; 0 if not given. */
  seaFraction?: number
  /** m of trees or buildings at each point; none if empty or not given. */
  cover?: ArrayLike<number>
}

// Other keys, such as a file's notes, do no harm here.
const profileSchema = z.object({
  distance: z
    .array(distance)
    .min(2)
    .superRefine((values, context) => checkRising(context, values, (index) => [index])),
  height: z.array(distance),
})

const optionsSchema = z.strictObject({
  frequency,
  transmitterHeight: distance.min(0),
  receiverHeight: distance.min(0),
  earthRadius: earthRadiusSchema,
  polarization: z.enum(['H', 'V']).default('H'),
  seaFraction: z.number().min(0).max(1).default(0),
  cover: z.array(distance.min(0)).default([]),
})

/** dB by diffraction, one way, by the delta-Bullington method of ITU-R P.526 and P.1812. */
export function terrainLoss(profile: TerrainProfile, options: TerrainLossOptions): number {
  const { distance, height } = checked('profile', profileSchema, profile)
  const { cover, ...path } = checked('options', optionsSchema, options)
  const count = distance.length
  const wanted = `${count}, one for each distance`
  if (height.length !== count) refuse('profile.height', `a list of ${height.length}`, wanted)
  if (cover.length > 0 && cover.length !== count) refuse('options.cover', `a list of ${cover.length}`, wanted)
  const method = new Diffraction(SPEED_OF_LIGHT / path.frequency, path.earthRadius, path.polarization === 'H')
  return method.overProfile(
    { count, distance: distance.map((x) => x - distance[0]), height, cover: cover.length > 0 ? cover : undefined },
    height[0] + Math.max(path.transmitterHeight, LEAST_HEIGHT),
    height[count - 1] + Math.max(path.receiverHeight, LEAST_HEIGHT),
    path.seaFraction,
  )
}
