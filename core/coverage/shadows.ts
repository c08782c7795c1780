import { type Passage, PassageFinder, type Passages } from '../earth/passage'
import type { Vec3 } from '../math/vector'
import type { Ground } from '../schema'
import type { Medium } from '../simulation/leg'
import { SpokeProfile } from './spokes'

/** m. A longer wave's Fresnel zone takes in ground that is no crest. */
const LONGEST_WAVE = 0.3
/** A bounce with this field factor moves an echo by a third of a decibel. */
const NOTABLE_BOUNCE = 0.02

/** The medium's passages, from the crests alone wherever those are enough. */
export function quickPassages(medium: Medium, ground: Ground | undefined): Passages | undefined {
  const { earth, wavelength, horizontal, passages } = medium
  if (!passages || !earth.terrain || wavelength > LONGEST_WAVE) return passages
  const profile = new SpokeProfile(earth, ground !== undefined)
  const quick = new PassageFinder(earth, ground, wavelength, horizontal, profile)
  return {
    between(from: Vec3, to: Vec3): Passage {
      const passage = quick.between(from, to)
      // A bounce runs low, and ground that is no crest may shade it.
      return passage.weight > NOTABLE_BOUNCE && !profile.isSmooth ? passages.between(from, to) : passage
    },
  }
}
