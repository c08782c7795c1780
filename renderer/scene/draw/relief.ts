// Terrain for drawing: one picture of its slopes at full detail, and patches of triangles as fine as the view needs.
import { clamp, lerp } from '../../../core/math/scalar'
import { norm, type Vec3 } from '../../../core/math/vector'
import type { TerrainGrid } from '../../../core/terrain/grid'
import { cached } from '../cached'
import type { Projection } from '../camera/projection'
import type { Bitmap } from './sketch'

/** Every graphics driver takes a picture this wide. */
const MOST_TEXELS = 2048
/** Slopes are stretched or squeezed towards this root mean square, so that plains and peaks both show their shape. */
const USUAL_SLOPE = 0.3
const MOST_GAIN = 12

/** Red and green are the rise to the east and to the north, blue is the height, and alpha is over a half on land. */
export const reliefOf = cached((grid: TerrainGrid): Bitmap => {
  const [width, height] = [Math.min(grid.columns, MOST_TEXELS), Math.min(grid.rows, MOST_TEXELS)]
  const [east, north] = [(grid.east - grid.west) / (width - 1), (grid.north - grid.south) / (height - 1)]
  const values =
    width * height === grid.values.length
      ? grid.values
      : new Float32Array(width * height).map((_, at) =>
          grid.heightAt(grid.west + (at % width) * east, grid.south + Math.floor(at / width) * north),
        )
  let [squares, land, lowest] = [0, 0, grid.highest]
  for (let at = 0; at < values.length; at++) {
    if (values[at] < lowest) lowest = values[at]
    if (values[at] === 0 || at % width === 0 || at < width) continue
    squares += ((values[at] - values[at - 1]) / east) ** 2 + ((values[at] - values[at - width]) / north) ** 2
    land++
  }
  const gain = 127 * Math.min(USUAL_SLOPE / Math.sqrt(squares / land) || 1, MOST_GAIN)
  const perHeight = 255 / (grid.highest - lowest || 1)
  const data = new Uint8ClampedArray(4 * values.length)
  for (let row = 0, at = 0; row < height; row++) {
    const [down, up] = [row > 0 ? width : 0, row < height - 1 ? width : 0]
    for (let column = 0; column < width; column++, at++) {
      const left = column > 0 ? 1 : 0
      const right = column < width - 1 ? 1 : 0
      data[4 * at] = 128 + (gain * (values[at + right] - values[at - left])) / ((left + right) * east)
      data[4 * at + 1] = 128 + (gain * (values[at + up] - values[at - down]) * width) / ((up + down) * north)
      data[4 * at + 2] = (values[at] - lowest) * perHeight
      // Its neighbours have a say, which rounds off the steps in a coast.
      let dry = values[at] === 0 ? 0 : 5
      if (values[at - left] !== 0) dry++
      if (values[at + right] !== 0) dry++
      if (values[at - down] !== 0) dry++
      if (values[at + up] !== 0) dry++
      data[4 * at + 3] = (255 * dry) / 9
    }
  }
  return { width, height, data }
})

/** Squares along each side of a patch. */
const SQUARES = 24
/** Its vertices, with a skirt all round that hides the cracks beside a coarser patch. */
const SIDE = SQUARES + 3

export const PATCH_INDICES = Uint16Array.from({ length: 6 * (SIDE - 1) ** 2 }, (_, i) => {
  const square = Math.floor(i / 6)
  return square + Math.floor(square / (SIDE - 1)) + [0, 1, SIDE + 1, 0, SIDE + 1, SIDE][i % 6]
})

/** A rectangle of the terrain, in metres. */
export class Patch {
  /** Four to a vertex: x and y from `corner`, z, and 1 at the foot of a skirt, or 2 if that is the terrain's own edge. */
  readonly vertices = new Float32Array(4 * SIDE * SIDE)
  readonly lowest: number = Number.POSITIVE_INFINITY
  readonly highest: number = Number.NEGATIVE_INFINITY
  private parts: Patch[] | undefined

  constructor(
    private readonly grid: TerrainGrid,
    readonly corner: Vec3,
    readonly size: readonly [east: number, north: number],
  ) {
    const { vertices } = this
    const [square, slack] = [Math.max(...size) / SQUARES, 1e-3 * Math.min(...size)]
    for (let row = 0; row < SIDE; row++) {
      for (let column = 0; column < SIDE; column++) {
        const x = size[0] * clamp((column - 1) / SQUARES, 0, 1)
        const y = size[1] * clamp((row - 1) / SQUARES, 0, 1)
        const [east, north] = [corner[0] + x, corner[1] + y]
        const z = grid.heightAt(east, north)
        this.lowest = Math.min(this.lowest, z)
        this.highest = Math.max(this.highest, z)
        const [isSide, isEnd] = [column === 0 || column === SIDE - 1, row === 0 || row === SIDE - 1]
        const isEdge =
          (isSide && Math.min(east - grid.west, grid.east - east) < slack) ||
          (isEnd && Math.min(north - grid.south, grid.north - north) < slack)
        const skirt = isEdge ? 2 : Number(isSide || isEnd)
        vertices.set([x, y, [z, Math.max(z - square, grid.lowest), 0][skirt], skirt], 4 * (row * SIDE + column))
      }
    }
  }

  /** Its quarters; or its halves, if it is long and thin. */
  split(): Patch[] {
    const { grid, corner, size } = this
    const [columns, rows] = [size[0] > size[1] / 2 ? 2 : 1, size[1] > size[0] / 2 ? 2 : 1]
    const [east, north] = [size[0] / columns, size[1] / rows]
    this.parts ??= Array.from({ length: columns * rows }, (_, i) => {
      const at: Vec3 = [corner[0] + (i % columns) * east, corner[1] + Math.floor(i / columns) * north, 0]
      return new Patch(grid, at, [east, north])
    })
    return this.parts
  }

  /** Frees its parts. */
  join(): void {
    this.parts = undefined
  }
}

const wholeOf = cached(
  (grid: TerrainGrid) => new Patch(grid, [grid.west, grid.south, 0], [grid.east - grid.west, grid.north - grid.south]),
)

/** Pixels across a square, at the most. The shading has its own detail, so this shows only in outlines. */
const SQUARE_PIXELS = 14
/** A cell of the grid is curved, so it may be cut this many times along each side. */
const MOST_CUTS = 4
/** Software drawing stays quick with this many. */
const MOST_PATCHES = 110

/** Pixels across one of its squares where it is nearest, or undefined if it is out of view. */
function coarsenessOf({ corner, size, lowest, highest }: Patch, view: Projection): number | undefined {
  const { width, height } = view.size
  const { eye, axes, perspective, distance, focalLength } = view.lens
  // A coarse patch may have missed a peak.
  const margin = (highest - lowest) / 2
  const least: Vec3 = [corner[0], corner[1], Math.min(lowest - margin, 0)]
  const most: Vec3 = [corner[0] + size[0], corner[1] + size[1], highest + margin]
  const beyond = [0, 0, 0, 0]
  for (let i = 0; i < 8; i++) {
    const [x, y, z] = view.fromEye(least.map((low, axis) => lerp(low, most[axis], (i >> axis) & 1)) as unknown as Vec3)
    const [depth, left, up] = axes.map((unit) => x * unit[0] + y * unit[1] + z * unit[2])
    const reach = (perspective ? depth : distance) / (2 * focalLength)
    for (const [side, over] of [
      left - width * reach,
      -left - width * reach,
      up - height * reach,
      -up - height * reach,
    ].entries())
      if (over > 0) beyond[side]++
  }
  if (beyond.includes(8)) return undefined
  const nearest: Vec3 = [
    clamp(eye[0], least[0], most[0]),
    clamp(eye[1], least[1], most[1]),
    clamp(eye[2], lowest, highest),
  ]
  const away = perspective ? Math.max(norm(view.fromEye(nearest)), view.near) : distance
  return (Math.max(...size) / SQUARES / away) * focalLength
}

/** The patches that cover what is in view. The coarsest on screen is split first. */
export function patchesOf(grid: TerrainGrid, view: Projection): Patch[] {
  const finest = (SQUARES * Math.min(...grid.spacing)) / (grid.columns * grid.rows > 1e5 ? 1 : MOST_CUTS)
  const shown: { patch: Patch; coarseness: number }[] = []
  const show = (patch: Patch): void => {
    const coarseness = coarsenessOf(patch, view)
    if (coarseness === undefined) patch.join()
    else shown.push({ patch, coarseness: Math.max(...patch.size) > finest ? coarseness : 0 })
  }
  show(wholeOf(grid))
  while (shown.length > 0 && shown.length < MOST_PATCHES) {
    const coarsest = shown.reduce((a, b) => (b.coarseness > a.coarseness ? b : a))
    if (coarsest.coarseness <= SQUARE_PIXELS) break
    shown.splice(shown.indexOf(coarsest), 1)
    for (const part of coarsest.patch.split()) show(part)
  }
  for (const { patch } of shown) patch.join()
  return shown.map(({ patch }) => patch)
}
