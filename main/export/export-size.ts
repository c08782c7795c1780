// What an export will take on the disk, known before its run is computed.
import { cubeBytes } from '../../core/scenario/links'
import type { Scenario } from '../../core/schema'
import { partsOf } from '../../core/simulation/parts'
import { pulseLength } from '../../core/waveforms/pulse'
import { pathsInFrame, scenarioLength, truthBytes } from '../store/run-size'
import type { Extent } from './cut'
import { type FormatId, iqFileBytes } from './formats'

/** Headers, fixed text, and the part-filled disk block at the end of each file. */
const FIXED_BYTES = 2 ** 14
/** In dataset.json, a pulse's sample or an element's position: two doubles as text. */
const PAIR_BYTES = 44
/** scenario.json is indented, which about doubles it. */
const INDENTED = 2
/** A row of detections.csv. One is counted for each path. */
const DETECTION_BYTES = 280

/** Errs a little high. `products` are those of `--with`. */
export function exportBytes(
  scenario: Scenario,
  format: FormatId,
  extents: readonly Extent[],
  products: readonly string[],
): number {
  const bytesOf = (extent: Extent): number => {
    const { link, shape } = extent
    const [frames, channels] = shape
    const paths = pathsInFrame(scenario, link)
    // A map has about one real number for each complex sample of a channel.
    const maps = products.includes('maps') ? cubeBytes([frames, ...link.shape.slice(2)]) / 2 : 0
    const detections = products.includes('detections') ? frames * paths * DETECTION_BYTES : 0
    const description = (pulseLength(link.waveform) + channels) * PAIR_BYTES
    const cubes = 1 + (products.includes('parts') ? partsOf(link).length : 0)
    return (
      cubes * iqFileBytes(format, extent, paths) + frames * truthBytes(scenario, link) + description + maps + detections
    )
  }
  return extents.reduce((sum, each) => sum + bytesOf(each), FIXED_BYTES + INDENTED * scenarioLength(scenario))
}
