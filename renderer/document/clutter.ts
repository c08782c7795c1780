// Edits of the clutter, which bring in what it needs and keep one sea state in the scenario. They work within a recipe.
import { GROUNDS } from '../../core/propagation/surfaces'
import type { ClutterKind, Environment, Scenario } from '../../core/schema'
import { clutterSchema } from '../../core/schema/clutter'
import { layeredAtmosphereSchema } from '../../core/schema/environment'

/** Typical values of γ in dB, from the dimmest land to the brightest. */
export const LANDS = {
  Smooth: -25,
  Desert: -20,
  Farmland: -15,
  'Rolling hills': -12,
  Woods: -10,
  'Town or mountains': -5,
} as const

/** mm/h */
export const RAINS = { Light: 1, Moderate: 4, Heavy: 16 } as const

/** m */
const USUAL_RAIN_TOP = 3000
/** m/s: a moderate breeze from the west, as the sea's is at first, and the fall of a drop 2 mm across. */
const USUAL_DROPS = [7, 0, -6] as const

export function removeClutter({ environment }: Scenario, kind: ClutterKind): void {
  const { clutter } = environment
  if (!clutter) return
  delete clutter[kind]
  if (!clutter.land && !clutter.sea && !clutter.rain) delete environment.clutter
}

/** Sets the sea state of the ground and of the clutter, whichever there are. */
export function setSeaState({ environment: { ground, clutter } }: Scenario, seaState: number): void {
  if (ground && 'seaState' in ground) ground.seaState = seaState
  if (clutter?.sea) clutter.sea.seaState = seaState
}

/** The sea that the scenario has, in its clutter or its ground, or else a usual one. */
export function seaOf({ clutter, ground }: Environment): { seaState: number } {
  return { seaState: (clutter?.sea ?? (ground && 'seaState' in ground ? ground : GROUNDS.Sea)).seaState }
}

/** `level` is γ in dB, the sea state, or the rain rate in mm/h. Other values that the kind has are kept. */
export function addClutter(draft: Scenario, kind: ClutterKind, level: number): void {
  const { environment } = draft
  const old = environment.clutter
  const parts = {
    land: { ...old?.land, gammaDb: level },
    sea: { ...old?.sea, seaState: level },
    rain: { velocity: USUAL_DROPS, ...old?.rain },
  }
  environment.clutter = { ...old, ...clutterSchema.parse({ [kind]: parts[kind] }) }
  if (kind === 'sea') setSeaState(draft, level)
  if (kind !== 'rain') return
  environment.atmosphere ??= layeredAtmosphereSchema.parse({ profile: 'standard' })
  environment.atmosphere.rainRate = level
  environment.atmosphere.rainTop ??= USUAL_RAIN_TOP
}

/**
 * Only a terrain can tell land from sea. With none, `kept` is the one that stays; with one, a sea needs land beside it,
 * or the hills would echo as waves. Gives what to tell the user, if anything changed.
 */
export function fitClutterToTerrain(draft: Scenario, kept: 'land' | 'sea'): string | undefined {
  const { terrain, clutter } = draft.environment
  if (terrain && clutter?.sea && !clutter.land) {
    addClutter(draft, 'land', LANDS.Farmland)
    return 'The land beside the sea now echoes as farmland.'
  }
  if (terrain || !clutter?.land || !clutter.sea) return undefined
  removeClutter(draft, kept === 'land' ? 'sea' : 'land')
  return `With no terrain to draw a coast, the clutter is now all ${kept}.`
}
