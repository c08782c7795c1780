import { addOns } from '../add-ons'
import { BEAMS, PATTERNS } from './antennas'
import { AXES } from './axes'
import { BISTATIC } from './bistatic'
import { GRID } from './grid'
import type { Layer } from './layer'
import { MEASURE } from './measure'
import { TRAILS, VELOCITIES } from './motion'
import { HEIGHTS, NAMES, PLACING, PLATFORMS } from './platforms'
import { RANGE_RINGS } from './range-rings'
import { CHOSEN_PATH, RAYS } from './rays'
import { SIGNATURE } from './signature'
import { TERRAIN } from './terrain'

const UPPER_LAYERS: readonly Layer[] = [
  RANGE_RINGS,
  BISTATIC,
  BEAMS,
  PATTERNS,
  SIGNATURE,
  HEIGHTS,
  TRAILS,
  RAYS,
  CHOSEN_PATH,
  VELOCITIES,
  AXES,
  MEASURE,
  PLATFORMS,
  PLACING,
  NAMES,
]

/** From the bottom up. The Layers menu and the commands follow this list. */
export function allLayers(): Layer[] {
  return [TERRAIN, GRID, ...addOns.map(({ layer }) => layer), ...UPPER_LAYERS]
}
