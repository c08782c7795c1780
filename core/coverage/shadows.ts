import { edgeLoss } from '../earth/diffraction'
import { type Passage, PassageFinder, type Passages } from '../earth/passage'
import type { Vec3 } from '../math/vector'
import type { Ground } from '../schema'
import type { Medium } from '../simulation/leg'
import { SpokeProfile } from './spokes'

/** m. A longer wave's Fresnel zone takes in ground that is no crest. That counts only while the ray is clear. */
const LONGEST_WAVE = 0.3
/** A bounce with this field factor moves an echo by a third of a decibel. */
const NOTABLE_BOUNCE = 0.02

/** The medium's passages, from the crests alone wherever those are enough. */
export function quickPassages(medium: Medium, ground: Ground | undefined): Passages | undefined {
  const { earth, wavelength, horizontal, passages } = medium
  if (!passages || !earth.terrain) return passages
  const profile = new SpokeProfile(earth, ground !== undefined)
  const quick = new PassageFinder(earth, ground, wavelength, horizontal, profile)
  return {
    between(from: Vec3, to: Vec3): Passage {
      const passage = quick.between(from, to)
      if (profile.isSmooth) return passage
      const mayBeClear = wavelength > LONGEST_WAVE && passage.diffractionLossDb < edgeLoss(0, profile.length)
      // A bounce runs low, and ground that is no crest may shade it.
      return mayBeClear || passage.weight > NOTABLE_BOUNCE ? passages.between(from, to) : passage
    },
  }
}
