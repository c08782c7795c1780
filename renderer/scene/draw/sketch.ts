// What the layers draw into: a plain list of one picture's parts, with no three.js in it.

import type { Axes } from '../../../core/geometry/axes'
import type { Vec3 } from '../../../core/math/vector'
import type { TerrainGrid } from '../../../core/terrain/grid'
import type { Item } from '../../document/items'
import type { PathId } from '../../document/selection'
import type { Pixel, Projection } from '../camera/projection'
import type { GlyphShape } from '../geometry/glyph-shapes'
import type { Mesh } from '../geometry/mesh'
import { spread } from '../geometry/steps'
import { type Stroke, StrokeList } from './strokes'

/** Puts a frame of its own in the scene: the `axes` may have any lengths, and `scale` multiplies them all. */
export type Placement = { position: Vec3; axes: Axes; scale?: number }

export type Surface = Placement & {
  mesh: Mesh
  /** Glass is clearest where it faces the eye. A solid is lit, and hides its own far side. */
  finish: 'glass' | 'solid'
  /** `#rrggbb`, in place of the mesh's own colours. */
  colour?: string
  opacity: number
  /** Multiplies the opacity under z = 0. */
  underground?: number
  /** To scale in the scene, so that it is exaggerated with it and hills hide it. If not, it is a symbol. */
  toScale?: boolean
}

/** RGBA bytes, row after row. It is sent to the GPU once: to change it, make a new one. */
export type Bitmap = { width: number; height: number; data: Uint8Array | Uint8ClampedArray }

/** A bitmap from `corner`, with its rows along the edge `u` and one after another along the edge `v`. */
export type Picture = {
  bitmap: Bitmap
  corner: Vec3
  u: Vec3
  v: Vec3
  opacity: number
  /** Drapes a level picture over this terrain. The corner's z is then its height above the ground. */
  over?: TerrainGrid
}

/** With `hasSea`, ground at height 0 is left out. `colours` are for low, middling and high ground. `contrast` is that of the hill shading. */
export type Land = { grid: TerrainGrid; hasSea: boolean; colours: readonly [string, string, string]; contrast: number }

/** The grid as it lies on the land: a line every `step` (m), fading out at `radius` from `centre`. */
export type Ruling = { step: number; centre: Vec3; radius: number; colour: string; opacity: number }

/** `size` is in pixels, from its centre to its nose. A `fade` of 1 blends it into the background. */
export type Glyph = Placement & { shape: GlyphShape; colour: string; size: number; fade?: number }

export type Label = {
  at: Vec3
  text: string
  /** A second line. */
  detail?: string
  /** A name is set beside its point and a note on it, where there is room; a tick stays put or is left out. */
  kind: 'name' | 'note' | 'tick'
  /** Of labels that would overlap, the higher stays. */
  rank?: number
  colour?: string
  /** Pixels left clear about the point. */
  gap?: number
  /** A direction that is busy with a beam or an arrow: it goes to the other side if it can. */
  avoid?: Vec3
  /** What a click on it selects. */
  item?: Item
}

/** A colour bar. `colourAt` takes 0 for `lowest` to 1 for `highest`, and gives a CSS colour. */
export type Legend = {
  title: string
  lowest: number
  highest: number
  colourAt: (share: number) => string
  /** Of its figures; 1 if not given. */
  decimals?: number
  /** Short lines under the bar, and after them one that says what is amiss. */
  notes?: readonly string[]
  warning?: string
}

/** Figures in a corner of the view. */
export type Readout = { title: string; rows: readonly (readonly [name: string, value: string])[]; note?: string }

export type Hit = { item: Item; at: Vec3; path?: undefined } | { path: PathId; item?: undefined; at?: undefined }

export class Sketch {
  /** Drawn in this order, each over the one before. */
  floor?: Picture
  readonly backdrop: StrokeList
  land?: Land
  ruling?: Ruling
  readonly pictures: Picture[] = []
  readonly surfaces: Surface[] = []
  readonly strokes: StrokeList
  readonly glyphs: Glyph[] = []
  readonly labels: Label[] = []
  readonly legends: Legend[] = []
  readonly readouts: Readout[] = []
  /** What a click can select. */
  readonly spots: { at: Vec3; item: Item }[] = []
  readonly rays: { from: Vec3; to: Vec3; path: PathId }[] = []

  constructor(readonly view: Projection) {
    this.backdrop = new StrokeList(view)
    this.strokes = new StrokeList(view)
  }

  line(points: readonly Vec3[], stroke: Stroke): void {
    let travelled = 0
    for (let i = 1; i < points.length; i++)
      travelled = this.strokes.segment(points[i - 1], points[i], stroke, travelled)
  }

  /** Barbs at `tip`, on a line that comes from `from`. */
  arrowhead(from: Vec3, tip: Vec3, stroke: Stroke, length = 7): void {
    const [start, end] = [this.view.pixelOf(from, Number.POSITIVE_INFINITY), this.view.pixelOf(tip)]
    if (!start || !end || Math.hypot(start[0] - end[0], start[1] - end[1]) < 2 * length) return
    const back = Math.atan2(start[1] - end[1], start[0] - end[0])
    for (const angle of [back - 0.45, back + 0.45]) this.strokes.onScreen(end, around(end, length, angle), stroke)
  }

  /** A circle that faces the eye, of `radius` pixels. */
  ring(at: Vec3, radius: number, stroke: Stroke): void {
    const centre = this.view.pixelOf(at, radius)
    if (!centre) return
    const points = spread(0, 2 * Math.PI, radius > 6 ? 36 : 10).map((angle) => around(centre, radius, angle))
    for (let i = 1; i < points.length; i++) this.strokes.onScreen(points[i - 1], points[i], stroke)
  }
}

function around([x, y]: Pixel, radius: number, angle: number): Pixel {
  return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]
}
