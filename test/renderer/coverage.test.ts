import { expect, it } from 'vitest'
import { norm } from '../../core/math/vector'
import { bitmapOf, contourOf, valueAt } from '../../renderer/coverage/picture'
import { cellsFor, partInView, sliceOf } from '../../renderer/coverage/slice'
import { DEFAULT_CAMERA, fit, projectionOf } from '../../renderer/scene/camera/camera'
import { scaleBarOf } from '../../renderer/scene/overlay/scale'

const SIZE = { width: 800, height: 400 }
const LEVEL = { origin: [0, 0, 0], along: [1, 0, 0], across: [0, 1, 0], x: [-1000, 1000], y: [-500, 500] }
const [x, y] = [
  { first: -990, step: 20, count: 100 },
  { first: -490, step: 20, count: 50 },
]
/** Minus the distance from the origin. */
const CONE = {
  x,
  y,
  values: new Float32Array(5000).map(
    (_, at) => -Math.hypot(x.first + 20 * (at % 100), y.first + 20 * Math.floor(at / 100)),
  ),
}

it('a contour lies at its level, and is not closed along the edge of the slice', () => {
  for (const [radius, arcs] of [
    [300, 1],
    [800, 2],
  ]) {
    const lines = contourOf(CONE, LEVEL, -radius)
    expect(new Set(lines.map((line) => radius > 500 && line[0][0] > 0)).size).toBe(arcs)
    for (const point of lines.flat()) expect(Math.abs(norm(point) - radius)).toBeLessThan(0.2)
  }
  expect(valueAt(CONE, LEVEL, [305, -395])).toBeCloseTo(-Math.hypot(310, 390), 3)
  expect(valueAt(CONE, LEVEL, [0, 501])).toBeUndefined()
})

it('a place with no echo, or under the ground, is clear', () => {
  const values = Float32Array.of(Number.NaN, Number.NEGATIVE_INFINITY, -5, 99)
  const { data } = bitmapOf({ x: { count: 4 }, y: { count: 1 }, values }, [0, 60])
  expect([3, 7, 11].map((at) => data[at])).toEqual([0, 0, 0])
  // The top of viridis.
  expect([...data.subarray(12)]).toEqual([0xfd, 0xe7, 0x25, 255])
})

it('a close view of an upright slice asks for little more than it shows, and its scale bar is true there', () => {
  const wall = { origin: [0, 0, 0], along: [1, 0, 0], across: [0, 0, 1], x: [0, 4000], y: [0, 1300] }
  const view = projectionOf(
    fit({ ...DEFAULT_CAMERA, heading: [90, 0] }, SIZE, [
      [2000, 0, 100],
      [2000, 0, 130],
    ]),
    SIZE,
  )
  const perPixel = view.scaleAt([2000, 0, 115])
  const part = partInView(wall, view)
  const [slice, { width, height }] = [sliceOf(part, false), cellsFor(part, view)]
  expect(slice.size[0] / (800 * perPixel)).toSatisfy((ratio) => ratio >= 1 && ratio < 1.4)
  expect(slice.start[2]).toSatisfy((z) => z <= 115 - 200 * perPixel && z > 80)
  expect(width * height).toSatisfy((cells) => cells > 20_000 && cells < 61_000)
  const { pixels, text } = scaleBarOf(view)
  expect((pixels * perPixel) / Number.parseFloat(text)).toBeCloseTo(1, 1)
})
