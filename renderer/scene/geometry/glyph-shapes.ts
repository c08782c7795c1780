// Each shape has a nose along +x and a top along +z, so that it shows heading and bank. They are about 2 units long.
import { axesFromAngles, toParent } from '../../../core/geometry/axes'
import type { Vec3 } from '../../../core/math/vector'
import type { Glyph } from '../../../core/schema'
import type { Role } from '../../document/items'
import { spread } from './steps'

type Outline = readonly (readonly [x: number, y: number])[]

function mirrored(half: Outline): Outline {
  return [...half, ...half.toReversed().flatMap(([x, y]): Outline => (y === 0 ? [] : [[x, -y]]))]
}

function circle(radius: number, sides: number): Outline {
  return spread(0, 2 * Math.PI, sides)
    .slice(1)
    .map((angle) => [radius * Math.cos(angle), radius * Math.sin(angle)])
}

/** Triangles from each side of an outline at height `z` to one point. */
function tent(outline: Outline, z: number, apex: Vec3): Vec3[] {
  return outline.flatMap((corner, i): Vec3[] => [[...corner, z], [...outline[(i + 1) % outline.length], z], apex])
}

/** An outline from `bottom` to `top`, where it has shrunk to `taper` of its size. */
function block(outline: Outline, bottom: number, top: number, taper = 1): Vec3[] {
  const upper: Outline = outline.map(([x, y]) => [x * taper, y * taper])
  const walls = outline.flatMap((corner, i): Vec3[] => {
    const next = (i + 1) % outline.length
    const [a, b, c, d]: Vec3[] = [
      [...corner, bottom],
      [...outline[next], bottom],
      [...upper[next], top],
      [...upper[i], top],
    ]
    return [a, b, c, a, c, d]
  })
  return [...walls, ...tent(outline, bottom, [0, 0, bottom]), ...tent(upper, top, [0, 0, top])]
}

function dome(radius: number, base: number): Vec3[] {
  const levels = spread(0, 1.45, 5)
  return levels.slice(1).flatMap((upper, i) => {
    const lower = levels[i]
    const heights = [lower, upper].map((angle) => base + radius * Math.sin(angle))
    return block(circle(radius * Math.cos(lower), 16), heights[0], heights[1], Math.cos(upper) / Math.cos(lower))
  })
}

function moved(corners: readonly Vec3[], [dx, dy, dz]: Vec3): Vec3[] {
  return corners.map(([x, y, z]) => [x + dx, y + dy, z + dz])
}

/** An outline from its corners' coordinates in turn: x, y, x, y… */
function outlineOf(...coordinates: number[]): Outline {
  return coordinates.flatMap((x, i): Outline => (i % 2 === 0 ? [[x, coordinates[i + 1]]] : []))
}

function box(back: number, front: number, halfWidth: number, bottom: number, top: number, taper = 1): Vec3[] {
  const half = (front - back) / 2
  return moved(block(mirrored(outlineOf(half, halfWidth, -half, halfWidth)), bottom, top, taper), [back + half, 0, 0])
}

function ball(radius: number, centre: Vec3): Vec3[] {
  const upper = dome(radius, 0)
  return moved([...upper, ...upper.map(([x, y, z]): Vec3 => [x, y, -z])], centre)
}

/** Upright, and rolling along x. */
function wheel(radius: number, width: number, centre: Vec3): Vec3[] {
  const upright = block(circle(radius, 10), -width / 2, width / 2).map(([x, y, z]): Vec3 => [x, z, y])
  return moved(upright, centre)
}

/** A shape that lies to the left, with its image on the right. */
function bothSides(corners: readonly Vec3[]): Vec3[] {
  return [...corners, ...corners.map(([x, y, z]): Vec3 => [x, -y, z])]
}

/** A thin plate through these points, as a wing or a fin is. */
function plate(...corners: Vec3[]): Vec3[] {
  return corners.slice(2).flatMap((corner, i) => [corners[0], corners[i + 1], corner])
}

function turned(corners: readonly Vec3[], degrees: number): Vec3[] {
  const axes = axesFromAngles([degrees, 0, 0])
  return corners.map((corner) => toParent(axes, corner))
}

const WINGS = mirrored([
  [1.25, 0],
  [-0.85, 0.9],
  [-0.45, 0],
])
const HULL = mirrored([
  [1.3, 0],
  [0.5, 0.38],
  [-1, 0.38],
])
const DECK = mirrored([
  [1.15, 0],
  [0.45, 0.62],
  [-0.65, 0.62],
])
const DIAMOND = mirrored([
  [1, 0],
  [0, 0.62],
  [-0.62, 0],
])

/** Corners of triangles, three at a time. */
export const GLYPH_SHAPES = {
  /** A radome, a mast and an open dish, each on a pointed deck. */
  radar: [...block(DECK, -0.2, 0), ...dome(0.6, 0.1), ...block(circle(0.6, 16), 0, 0.1)],
  transmitter: [...block(DECK, -0.2, 0), ...tent(circle(0.5, 4), 0, [0, 0, 1.5])],
  receiver: [...block(DECK, -0.2, 0), ...tent(circle(0.72, 16), 0.8, [0, 0, 0.2]), ...block(circle(0.16, 6), 0, 0.4)],
  platform: block(DECK, -0.2, 0.1),
  /** A target that moves, and has no glyph of its own. */
  target: [...tent(WINGS, 0, [-0.2, 0, 0.24]), ...tent(WINGS, 0, [-0.2, 0, -0.16])],
  point: [...tent(DIAMOND, 0, [0, 0, 0.7]), ...tent(DIAMOND, 0, [0, 0, -0.45])],
  aircraft: [
    ...block(mirrored(outlineOf(1.3, 0, 0.95, 0.17, -0.6, 0.17, -1.2, 0.05)), -0.14, 0.16),
    ...bothSides(plate([0.5, 0.1, 0], [-0.3, 1.25, 0.08], [-0.55, 1.25, 0.08], [-0.2, 0.1, 0])),
    ...bothSides(plate([-0.75, 0, 0.1], [-1.15, 0.52, 0.1], [-1.3, 0.52, 0.1], [-1.15, 0, 0.1])),
    ...plate([-0.55, 0, 0.15], [-1.1, 0, 0.75], [-1.3, 0, 0.75], [-1.15, 0, 0.1]),
  ],
  helicopter: [
    ...ball(0.42, [0.3, 0, 0]),
    ...box(-1.25, 0.1, 0.09, -0.02, 0.16),
    ...plate([-1, 0, 0.1], [-1.25, 0, 0.6], [-1.4, 0, 0.6], [-1.25, 0, -0.15]),
    ...[45, 135].flatMap((angle) => moved(turned(box(-1.1, 1.1, 0.07, 0.5, 0.55), angle), [0.25, 0, 0])),
  ],
  drone: [
    ...block(mirrored(outlineOf(0.6, 0, 0.2, 0.24, -0.3, 0.24)), -0.15, 0.12),
    ...[45, 135, 225, 315].flatMap((angle) =>
      turned([...box(0, 0.85, 0.06, -0.05, 0.05), ...moved(block(circle(0.36, 12), 0.05, 0.12), [0.85, 0, 0])], angle),
    ),
  ],
  bird: [
    ...block(mirrored(outlineOf(0.7, 0, 0.3, 0.15, -0.35, 0.07, -0.75, 0.22)), -0.1, 0.1),
    ...bothSides(plate([0.25, 0, 0], [0.45, 0.6, 0.35], [-0.05, 0.6, 0.35], [-0.2, 0, 0])),
    ...bothSides(plate([0.45, 0.6, 0.35], [-0.25, 1.3, 0.15], [-0.05, 0.6, 0.35])),
  ],
  ship: [
    ...block(HULL, 0.15, -0.2, 0.8),
    ...box(-0.75, 0.1, 0.24, 0.15, 0.5, 0.85),
    ...box(-0.55, -0.3, 0.1, 0.5, 0.8),
  ],
  car: [
    ...block(mirrored(outlineOf(1, 0.3, 0.85, 0.44, -0.95, 0.44)), -0.15, 0.2),
    ...box(-0.85, 0.4, 0.42, 0.2, 0.58, 0.7),
    ...[0.55, -0.55].flatMap((x) => bothSides(wheel(0.25, 0.16, [x, 0.44, -0.17]))),
  ],
  cyclist: [
    ...[0.6, -0.6].flatMap((x) => wheel(0.42, 0.14, [x, 0, -0.35])),
    ...box(-0.6, 0.6, 0.06, -0.1, 0.05),
    ...box(-0.35, 0.1, 0.26, 0, 0.7, 0.85),
    ...box(0.4, 0.52, 0.4, 0.2, 0.32),
    ...ball(0.22, [0.05, 0, 0.92]),
  ],
  person: [
    ...[1, -1].flatMap((side) => moved(box(-0.11, 0.11, 0.12, -0.9, -0.1), [0.14 * side, 0.17 * side, 0])),
    ...box(-0.17, 0.17, 0.32, -0.1, 0.6, 1.25),
    ...ball(0.26, [0.06, 0, 0.9]),
    ...plate([0.85, 0, -0.9], [0.35, 0.3, -0.9], [0.35, -0.3, -0.9]),
  ],
} satisfies Record<Glyph | Role, Vec3[]>

export type GlyphShape = keyof typeof GLYPH_SHAPES
