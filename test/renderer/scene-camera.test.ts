import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { add, distance } from '../../core/math/vector'
import { platformSchema } from '../../core/schema'
import { DEFAULT_CAMERA, fit, pan, projectionOf, zoom } from '../../renderer/scene/camera/camera'
import { layOutLabels } from '../../renderer/scene/draw/label-layout'
import { StrokeList } from '../../renderer/scene/draw/strokes'
import { alongAxis, placeAt } from '../../renderer/scene/tools/constraints'
import { orient, snappedMove, turnedAngles } from '../../renderer/scene/tools/edits'

const SIZE = { width: 800, height: 400 }
const metres = fc.integer({ min: -5000, max: 5000 })
const point = fc.tuple(metres, metres, metres)
const anyCamera = fc
  .record({
    mode: fc.constantFrom('orbit', 'top', 'side'),
    heading: fc.tuple(fc.integer({ min: -180, max: 180 }), fc.integer({ min: -90, max: 90 })),
  })
  .map((camera) => ({ ...DEFAULT_CAMERA, ...camera }))
const pixelOf = (camera, at) => projectionOf(camera, SIZE).project(at).slice(0, 2)
const closeTo = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits))

describe('cameras', () => {
  test('from the top east is right and north up; from the side, z is up', () => {
    const [right, up] = pixelOf({ ...DEFAULT_CAMERA, mode: 'top' }, [2000, 1000, 777]).map(
      (part, i) => part - [400, 200][i],
    )
    expect(right).toBeGreaterThan(0)
    expect(up).toBeCloseTo(-right / 2, 9)
    expect(pixelOf({ ...DEFAULT_CAMERA, mode: 'side' }, [2000, 777, 1000])).toEqual(closeTo([400 + right, 200 + up]))
  })

  test('a pixel leads back to the point that it shows', () => {
    fc.assert(
      fc.property(anyCamera, point, (camera, at) => {
        const view = projectionOf(camera, SIZE)
        expect(distance(view.onPlane(pixelOf(camera, at), at, view.lens.axes[0]), at)).toBeLessThan(1e-6)
      }),
    )
  })

  test('zooming holds its anchor still, and panning carries the focus with the pointer', () => {
    fc.assert(
      fc.property(anyCamera, point, (camera, anchor) => {
        expect(pixelOf(zoom(camera, 0.3, anchor), anchor)).toEqual(closeTo(pixelOf(camera, anchor)))
        expect(pixelOf(pan(camera, SIZE, 30, -20), camera.focus)).toEqual(closeTo([430, 180]))
      }),
    )
  })

  test('framing shows every point', () => {
    fc.assert(
      fc.property(anyCamera, fc.array(point, { minLength: 1 }), (camera, points) => {
        const view = projectionOf(fit(camera, SIZE, points), SIZE)
        for (const at of points) expect(view.pixelOf(at, -50)).toBeDefined()
      }),
    )
  })
})

describe('lines', () => {
  const endsOf = (camera, from, to) => {
    const list = new StrokeList(projectionOf(camera, SIZE))
    list.segment(from, to, { colour: '#000000' })
    return [...list.data.subarray(0, 4 * list.count)]
  }

  test('a ray of 1,000 km, seen from 10 m, is drawn alike at the origin and far from it', () => {
    const [here, there] = [
      [0, 0, 0],
      [1e6, -1e6, 1e4],
    ].map((focus) =>
      endsOf({ ...DEFAULT_CAMERA, focus, distance: 10 }, add(focus, [-5e5, -3e5, 0.1]), add(focus, [5e5, 3e5, 0.1])),
    )
    expect(here).toHaveLength(4)
    expect(there).toEqual(closeTo(here, 2))
  })

  test('what is off the screen or behind the eye is left out', () => {
    expect(endsOf({ ...DEFAULT_CAMERA, mode: 'top' }, [1e6, 0, 0], [1e6, 1e3, 0])).toEqual([])
    expect(endsOf({ ...DEFAULT_CAMERA, heading: [0, 0] }, [-5e4, 0, 0], [-6e4, 10, 0])).toEqual([])
  })
})

test('labels never overlap, and the most important keeps its place', () => {
  const view = projectionOf(DEFAULT_CAMERA, SIZE)
  fc.assert(
    fc.property(fc.array(point, { maxLength: 40 }), (points) => {
      const labels = [
        ...points.map((at) => ({ at, kind: 'name', text: 'other' })),
        { at: [0, 0, 0], kind: 'name', text: 'chosen', rank: 1 },
      ]
      const placed = layOutLabels(labels, view, () => 60, [])
      const clashes = placed.flatMap((a, i) =>
        placed.slice(0, i).filter((b) => Math.abs(a.x - b.x) < a.width && Math.abs(a.y - b.y) < a.height),
      )
      expect(placed[0].text).toBe('chosen')
      expect(clashes).toEqual([])
    }),
  )
})

describe('drags', () => {
  const view = projectionOf(DEFAULT_CAMERA, SIZE)

  test('an arrow follows the pointer along its own axis, in perspective', () => {
    expect(alongAxis(view, [100, 200, 300], [0, 0, 1])(pixelOf(DEFAULT_CAMERA, [100, 200, 2300]))).toEqual(
      closeTo([0, 0, 2000]),
    )
  })

  test('a click places over the ground under it; in a side view, at its height; in the sky, nothing', () => {
    expect(placeAt(view, pixelOf(DEFAULT_CAMERA, [3000, -2000, 0]), 20, false)).toEqual([3000, -2000, 20])
    const side = { ...DEFAULT_CAMERA, mode: 'side' }
    expect(placeAt(projectionOf(side, SIZE), pixelOf(side, [3000, 0, 1500]), 20, false)).toEqual([3000, 0, 1500])
    expect(placeAt(projectionOf({ ...DEFAULT_CAMERA, heading: [0, -10] }, SIZE), [400, 0], 20, false)).toBeUndefined()
  })

  test('snapping touches only what moves, and angles stay within ±180°', () => {
    expect(snappedMove([130, 77, 12], [240, 0, 1e-12], 100)).toEqual([270, 0, 0])
    expect(turnedAngles([170, 1.25, 0], 0, 21, 5)).toEqual([-170, 1.25, 0])
    expect(turnedAngles([170, 0, 0], 0, 10, 5)).toEqual([180, 0, 0])
  })

  test('a platform that flies nose first turns where it is; one that crabs keeps its velocity', () => {
    const turned = (velocity) => {
      const platform = platformSchema.parse({ id: 'jet', position: [0, 0, 100], velocity })
      const draft = structuredClone(platform)
      orient(draft, platform, [90, 0, 0], 10)
      return draft
    }
    expect(turned([50, 0, 0])).toMatchObject({
      position: [500, -500, 100],
      velocity: [0, 50, 0],
      orientation: [90, 0, 0],
    })
    expect(turned([0, -50, 0])).toMatchObject({ position: [0, 0, 100], velocity: [0, -50, 0] })
  })
})
