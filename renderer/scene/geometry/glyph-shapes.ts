// Each shape has a nose along +x and a top along +z, so that it shows heading and bank. They are about 2 units long.
import type { Vec3 } from '../../../core/math/vector'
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

const WINGS = mirrored([
  [1.25, 0],
  [-0.85, 0.9],
  [-0.45, 0],
])
const FIN: Vec3[] = [
  [0.05, 0, 0.15],
  [-0.5, 0, 0],
  [-0.85, 0, 0.7],
]
const HULL = mirrored([
  [1.05, 0],
  [0.3, 0.42],
  [-0.8, 0.42],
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
  /** Targets: in flight, moving on the surface, and at rest. */
  dart: [...tent(WINGS, 0, [-0.2, 0, 0.24]), ...tent(WINGS, 0, [-0.2, 0, -0.16]), ...FIN],
  hull: [
    ...block(HULL, 0.15, -0.2, 0.8),
    ...block(
      mirrored([
        [0.15, 0.24],
        [-0.55, 0.24],
      ]),
      0.15,
      0.5,
      0.85,
    ),
  ],
  diamond: [...tent(DIAMOND, 0, [0, 0, 0.7]), ...tent(DIAMOND, 0, [0, 0, -0.45])],
  deck: block(DECK, -0.2, 0.1),
} satisfies Record<string, Vec3[]>

export type GlyphShape = keyof typeof GLYPH_SHAPES
