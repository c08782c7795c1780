// What each patch sends to the receiver in one frame, on average. The samples are drawn from this, and the budget predicts from it.
import { InputError } from '../../errors'
import type { ClutterKind } from '../../schema'
import { LIMITS } from '../../schema/limits'
import type { ClutterField } from './field'
import { GAIN_ROW, type Lighting } from './lighting'
import { PATCH, PATCH_ROW, Rows } from './patches'
import { CLUTTER_KINDS } from './setting'

/** Where each figure of a return stands in its row. Those that a patch has too mean the same. */
export const RETURN = {
  from: 0,
  to: 1,
  /** W at one element, with the antennas' gains at the middle of the frame. */
  power: 2,
  doppler: 3,
  width: 4,
  /** The y and z of the unit vector to it, in the receiver's mounting frame. */
  arrival: 5,
  grazing: 7,
  x: 8,
  y: 9,
  z: 10,
} as const

export const RETURN_ROW = 11

/** Rows of `RETURN`, for each kind. */
export type Returns = Record<ClutterKind, Float32Array>

/** W. No receiver hears less, and single precision holds little less. */
const FAINTEST = 1e-36

const TOO_MANY = `environment.clutter: found over ${LIMITS.clutterPatches} patches in the link's beams and sidelobes, wanted fewer; use a wider beam or a Gaussian one, or a lower rain top`

export function returnsOf(field: ClutterField, lighting: Lighting): Returns {
  const tables = CLUTTER_KINDS.map(() => new Rows(RETURN_ROW))
  let count = 0
  for (const runs of [field.ground([lighting]), field.rain(lighting)]) {
    for (const { patches, bundles } of runs) {
      const gains = lighting.gainsOf(bundles)
      count += patches.length / PATCH_ROW
      if (count > LIMITS.clutterPatches) throw new InputError(TOO_MANY)
      for (let at = 0; at < patches.length; at += PATCH_ROW) {
        const bundle = GAIN_ROW * patches[at + PATCH.bundle]
        const power = patches[at + PATCH.power] * gains[bundle] * gains[bundle]
        if (!(power > FAINTEST)) continue
        const table = tables[patches[at + PATCH.kind]]
        const row = table.add()
        const { values } = table
        values[row + RETURN.from] = patches[at + PATCH.from]
        values[row + RETURN.to] = patches[at + PATCH.to]
        values[row + RETURN.power] = power
        values[row + RETURN.doppler] = patches[at + PATCH.doppler]
        values[row + RETURN.width] = patches[at + PATCH.width]
        values[row + RETURN.arrival] = gains[bundle + 1]
        values[row + RETURN.arrival + 1] = gains[bundle + 2]
        values[row + RETURN.grazing] = patches[at + PATCH.grazing]
        for (let axis = 0; axis < 3; axis++) values[row + RETURN.x + axis] = patches[at + PATCH.x + axis]
      }
    }
  }
  const [land, sea, rain] = tables.map(({ values, count }) => values.subarray(0, count * RETURN_ROW))
  return { land, sea, rain }
}
