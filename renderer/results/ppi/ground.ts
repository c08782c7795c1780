// The PPI as a layer of the 3D scene, on the ground about its radar.

import { interpolateViridis } from 'd3-scale-chromatic'
import { directionOf } from '../../../core/geometry/angles'
import { mountedState } from '../../../core/geometry/mount'
import { DEGREE } from '../../../core/math/constants'
import { clamp, modulo } from '../../../core/math/scalar'
import { addScaled, type Vec3 } from '../../../core/math/vector'
import type { Axis, Grid } from '../../../core/scoring/results'
import type { TerrainGrid } from '../../../core/terrain/grid'
import { getScenario, memoLast, useClock } from '../../document'
import { edgesOf, pixelOf, type Span } from '../../plots'
import type { SceneAddOn } from '../../scene/add-ons'
import type { Bitmap } from '../../scene/draw/sketch'
import { draped } from '../../scene/geometry/ground'
import type { Layer } from '../../scene/layers/layer'
import { trajectoryFor } from '../../scene/world'
import { useSettings } from '../processing'
import { isSameScenario } from '../same-scenario'
import { runLabel, useSource } from '../source'
import { currentPpi, ppiFeed, ppiSubject, wantPpi } from './feed'
import { useStc } from './stc'

/** Pixels along each side of the bitmap. Few enough that an echo is seen when the whole disc is in view. */
const SIDE = 400
/** Noise is a faint tint. Over these shares of the colour bar, echoes grow solid. */
const FAINT = 0.14
const FADE: Span = [0.1, 0.25]

function opacityAt(share: number): number {
  return clamp((share - FADE[0]) / (FADE[1] - FADE[0]), FAINT, 1)
}

/**
 * For each pixel, the first and last column and then row of the cells that it covers. `ends` is the place of the scanning
 * end, under which the bitmap is centred, and then that of the link's other end from that centre. A point's range is half
 * its path between the two ends, so a bistatic link's rings come out as ellipses. The Earth's curve adds under a pixel.
 */
const cellsOfPixels = memoLast(
  (x: Axis, y: Axis, reach: number, terrain: TerrainGrid | undefined, ...ends: number[]): Int16Array => {
    const [centreX, centreY, height, ...other] = ends
    const size = (2 * reach) / SIDE
    const cells = new Int16Array(4 * SIDE * SIDE)
    for (let at = 0; at < SIDE * SIDE; at++) {
      const [east, north] = [((at % SIDE) + 0.5) * size - reach, (Math.floor(at / SIDE) + 0.5) * size - reach]
      const ground = terrain?.heightAt(centreX + east, centreY + north) ?? 0
      const range =
        (Math.hypot(east, north, height - ground) + Math.hypot(east - other[0], north - other[1], other[2] - ground)) /
        2
      const bearing = Math.atan2(east, north) / DEGREE
      const arc = Math.min(size / Math.hypot(east, north) / DEGREE, 10)
      cells[4 * at] = Math.max(Math.round((range - size - x.first) / x.step), 0)
      cells[4 * at + 1] = Math.min(Math.round((range + size - x.first) / x.step), x.count - 1)
      cells[4 * at + 2] = Math.round((bearing - arc) / y.step)
      cells[4 * at + 3] = Math.round((bearing + arc) / y.step)
    }
    return cells
  },
)

const bitmapOf = memoLast(({ x, y, values }: Grid, cells: Int16Array, low: number, high: number): Bitmap => {
  const span: Span = [low, high]
  const pixels = new Uint32Array(SIDE * SIDE)
  for (let at = 0; at < pixels.length; at++) {
    let most = -Infinity
    for (let row = cells[4 * at + 2]; row <= cells[4 * at + 3]; row++) {
      const start = modulo(row, y.count) * x.count
      for (let i = start + cells[4 * at]; i <= start + cells[4 * at + 1]; i++) if (values[i] > most) most = values[i]
    }
    const alpha = most > -Infinity ? Math.round(255 * opacityAt((most - low) / (high - low))) : 0
    pixels[at] = (pixelOf(most, span) & 0xffffff) | (alpha << 24)
  }
  return { width: SIDE, height: SIDE, data: new Uint8Array(pixels.buffer) }
})

const matches = memoLast(isSameScenario)

const LAYER: Layer = {
  id: 'ppi',
  label: 'PPI on the ground',
  watch: [useSource, useSettings, useStc, useClock, ppiFeed.useState],
  draw(sketch, { world, theme, viewpoint }) {
    const subject = ppiSubject()
    // The scene draws the open scenario, so the paint of any other would lie in the wrong places.
    if (!subject || viewpoint || !matches(subject.scenario, getScenario())) return
    wantPpi(subject)
    const ppi = currentPpi(subject)
    if (!ppi) return
    const { beam, link } = subject
    const { earth } = world
    const [[east, north, height], other] = [beam.station, beam.transmits ? link.receiver : link.transmitter].map(
      ({ platform, sensor }) =>
        mountedState(trajectoryFor(platform, earth).at(world.time), sensor, world.time).position,
    )
    const baseline = [other[0] - east, other[1] - north]
    const reach = edgesOf(ppi.grid.x)[1] + Math.hypot(...baseline) / 2
    const [low, high] = ppi.scale.span
    // Over level ground, a radar may move and keep its cells.
    const over = earth.terrain ? [east, north] : [0, 0]
    const cells = cellsOfPixels(ppi.grid.x, ppi.grid.y, reach, earth.terrain, ...over, height, ...baseline, other[2])
    sketch.pictures.push({
      bitmap: bitmapOf(ppi.grid, cells, low, high),
      corner: [east - reach, north - reach, 0],
      u: [2 * reach, 0, 0],
      v: [0, 2 * reach, 0],
      opacity: 1,
      over: earth.terrain,
    })
    const centre: Vec3 = [east, north, 0]
    const sweep = directionOf([beam.azimuthAt(world.time), 0])
    sketch.line(draped(earth, [centre, addScaled(centre, sweep, reach)], reach / SIDE), {
      colour: theme[beam.station.sensor.type],
      width: 1.5,
    })
    sketch.legends.push({
      title: `PPI: ${ppi.scale.label}, ${ppi.scale.unit}`,
      lowest: low,
      highest: high,
      decimals: 0,
      colourAt: interpolateViridis,
      notes: [runLabel(subject.run)],
    })
  },
}

export const ppiOnGround: SceneAddOn = { layer: LAYER }
