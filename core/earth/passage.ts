import { dbToAmplitude } from '../math/decibels'
import type { Vec3 } from '../math/vector'
import type { Ground } from '../schema'
import { Diffraction } from './diffraction'
import type { Earth } from './earth'
import { equivalentHeight, GroundProfile, LEAST_HEIGHT } from './profile'
import { angleOver } from './round-ray'
import { findBounce, type TerrainBounce } from './terrain-bounce'

/** What a round Earth does to the two rays between two points: the straight one's loss (dB), and the other's mirror. */
export type Passage = TerrainBounce & { diffractionLossDb: number }

/** Gives the passage between two lifted points. It may reuse the object. */
export interface Passages {
  between(from: Vec3, to: Vec3): Passage
}

/** dB. Far round the Earth the formula gives tens of thousands, and a power would be too small for a number. */
export const DEEPEST_SHADOW = 1000

/** Whether the ground at height 0 diffracts as the ITU's sea does, and not as its land. */
export function isWater(ground: Ground | undefined): boolean {
  if (!ground) return false
  return 'seaState' in ground || ('relativePermittivity' in ground && ground.relativePermittivity > 50)
}

/** Works each passage out from the ground under it. */
export class PassageFinder implements Passages {
  readonly diffraction: Diffraction
  private readonly passage: Passage = { diffractionLossDb: Number.NaN, level: Number.NaN, weight: Number.NaN }
  private readonly sea: number

  constructor(
    private readonly earth: Earth,
    private readonly ground: Ground | undefined,
    wavelength: number,
    horizontal: boolean,
    private readonly profile = earth.terrain && new GroundProfile(earth),
  ) {
    this.diffraction = new Diffraction(wavelength, earth.radius, horizontal)
    this.sea = Number(isWater(ground))
  }

  between(from: Vec3, to: Vec3): Passage {
    const { earth, passage, diffraction } = this
    const profile = this.profile?.sample(from, to)
    if (!profile || profile.isSmooth) {
      const length = earth.radius * angleOver(from, to, earth.radius)
      const loss = diffraction.overSphere(length, this.heightOf(from), this.heightOf(to), this.sea)
      passage.diffractionLossDb = Math.min(loss, DEEPEST_SHADOW)
      passage.level = 0
      passage.weight = 1
      return passage
    }
    const loss = diffraction.overProfile(profile, profile.start, profile.end, this.sea * profile.seaShare)
    passage.diffractionLossDb = Math.min(loss, DEEPEST_SHADOW)
    if (!this.ground) return passage
    findBounce(profile, diffraction, passage)
    // The bounce runs lower than the straight ray, so it is shadowed at least as much.
    passage.weight = Math.min(passage.weight, dbToAmplitude(-loss))
    return passage
  }

  private heightOf(point: Vec3): number {
    const { earth } = this
    return equivalentHeight(Math.max(earth.heightOf(point), LEAST_HEIGHT), earth.radius)
  }
}
