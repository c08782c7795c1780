import { describe, expect, test } from 'vitest'
import { directionOf } from '../../core/geometry/angles'
import { distance } from '../../core/math/vector'
import { linksOf } from '../../core/scenario/links'
import { parseScenario } from '../../core/scenario/parse'
import { PathCache } from '../../core/simulation/path-cache'
import { TerrainGrid } from '../../core/terrain/grid'
import { beginGesture, earthIn, getScenario, loadScenario, Sight, updateGesture } from '../../renderer/document'
import { DEFAULT_CAMERA, fit, projectionOf } from '../../renderer/scene/camera/camera'
import { groundAt } from '../../renderer/scene/camera/ground-at'
import { patchesOf } from '../../renderer/scene/draw/relief'
import { Sketch } from '../../renderer/scene/draw/sketch'
import { landingRange } from '../../renderer/scene/geometry/ground'
import { MEASURE } from '../../renderer/scene/layers/measure'
import { RAYS } from '../../renderer/scene/layers/rays'
import { alongAxis, easyWay, placeAt } from '../../renderer/scene/tools/constraints'
import { moveDrag } from '../../renderer/scene/tools/drags'
import { worldAt } from '../../renderer/scene/world'
import { RIDGE, ridgeHeight } from '../support/ridge'
import { monostatic, target } from '../support/scenarios'

const SIZE = { width: 800, height: 400 }
/** m, four thirds of the Earth's radius. */
const A = 8_494_666.67
const theme = new Proxy({}, { get: (_, name) => name })

function scene(targets, environment = { earth: {}, terrain: RIDGE }, site = [-5000, 0, 620]) {
  const scenario = monostatic({ environment, targets })
  scenario.platforms[0].position = site
  return parseScenario(scenario)
}

const earth = earthIn(scene([]))

describe.each([
  ['orbit', 1],
  ['orbit', 5],
  ['top', 5],
])('in the %s view with heights ×%s', (mode, exaggeration) => {
  const camera = { ...DEFAULT_CAMERA, mode, exaggeration, heading: [90, -40] }
  const view = projectionOf(camera, SIZE, undefined, earth)

  test('a click lands on the ground that is drawn under it', () => {
    for (const place of [
      [3000, -2000, 760],
      [-500, 4000, 960],
      [0, -12_000, 0],
    ])
      expect(distance(groundAt(view, earth, view.pixelOf(place, 400)), place)).toBeLessThan(0.01)
    expect(placeAt(view, view.pixelOf([3000, -2000, 760]), 20, false, earth)).toEqual([3000, -2000, 780])
  })

  function dragged(platform, from, to, constraint = easyWay(view, earth, platform, from)) {
    loadScenario(scene([platform]))
    const drag = moveDrag(worldAt(getScenario(), 0), view, [{ kind: 'platform', id: platform.id }], from, constraint)
    beginGesture(drag.label)
    updateGesture(drag.to(view.pixelOf(from), view.pixelOf(to), false).recipe)
    return getScenario().platforms.at(-1).position
  }

  test('a dragged car stays under the pointer, and on the ground', () => {
    const car = { ...target('car', [6000, 0, 1]), aboveGround: true }
    expect(dragged(car, [6000, 0, 521], [1000, 2000, 921])).toEqual([1000, 2000, 1])
  })

  test('a dragged aircraft keeps its altitude, and rises only to clear a hill', () => {
    const jet = target('jet', [8000, 0, 800])
    expect(dragged(jet, jet.position, [6000, 1000, 800])).toEqual([6000, 1000, 800])
    expect(dragged(jet, jet.position, [1000, 0, 800])).toEqual([1000, 0, ridgeHeight(1000) + 150])
    if (mode === 'top') return
    expect(dragged(jet, jet.position, [8000, 0, 0], alongAxis(view, jet.position, [0, 0, 1]))).toEqual([8000, 0, 360])
  })
})

test('exaggeration stretches heights alone, and framing allows for it', () => {
  const camera = { ...DEFAULT_CAMERA, mode: 'side', exaggeration: 10 }
  const view = projectionOf(camera, SIZE)
  const [[x, y], [right], [, up]] = [
    [0, 0, 0],
    [1000, 0, 0],
    [0, 0, 100],
  ].map((point) => view.project(point))
  expect(y - up).toBeCloseTo(right - x, 9)
  const points = [
    [0, 0, 0],
    [1000, 0, 5000],
  ]
  const framed = projectionOf(fit(camera, SIZE, points), SIZE)
  expect(points.map((point) => Math.round(framed.project(point)[1]))).toEqual([400 - 72, 72])
})

test('through a sensor, a far target stands at its true elevation', () => {
  // Published: 8 km up and 300 km from an antenna at 10 m is 0.5129° up. Along the ground that is 299,768 m.
  const round = earthIn(scene([], { earth: { kFactor: 1.3306 } }))
  const mount = {
    position: [0, 0, 10],
    axes: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
  }
  const camera = { ...DEFAULT_CAMERA, mode: 'sensor', exaggeration: 5, sensor: { gaze: [0, 0], fieldOfView: 4 } }
  const view = projectionOf(camera, SIZE, mount, round)
  const [, y] = view.project([299_768, 0, 8000])
  expect((Math.atan((200 - y) / view.lens.focalLength) * 180) / Math.PI).toBeCloseTo(0.5129, 3)
})

test('the edge of a beam ends at the hill or the sea that it meets', () => {
  const sight = new Sight(earth, [-5000, 0, 680])
  // A level ray rises by r²/2a, and the ridge by 0.08 r from 80 m below.
  expect(landingRange(sight, [1, 0, 0], 50_000)).toBeCloseTo(A * (0.08 - Math.sqrt(0.08 ** 2 - 160 / A)), -0.5)
  expect(landingRange(sight, directionOf([0, 5]), 50_000)).toBeUndefined()
  // From 100 m, the horizon dips by 0.278°.
  const overSea = new Sight(earthIn(scene([], { earth: {} })), [0, 0, 100])
  expect(landingRange(overSea, directionOf([0, -0.27]), 1e6)).toBeUndefined()
  expect(landingRange(overSea, directionOf([0, -30]), 1e6)).toBeCloseTo(200, 1)
})

function drawn(layer, scenario, more = {}) {
  const links = linksOf(scenario)
  const view = projectionOf(DEFAULT_CAMERA, SIZE)
  const lines = []
  const sketch = Object.assign(new Sketch(view), { line: (points, stroke) => lines.push({ points, ...stroke }) })
  const rays = new PathCache()
  rays.pathsAt(scenario, 0, links)
  layer.draw(sketch, { rays, world: worldAt(scenario, 0), view, theme, links, link: links[0], ...more })
  return { ...sketch, lines }
}

test('a blocked ray changes its look where it enters the hill', () => {
  const [open, hidden] = drawn(RAYS, scene([target('behind', [5000, 0, 620])])).lines
  // 20 m above a slope of 0.08, less the 0.14 m by which it has sagged.
  expect(distance(open.points.at(-1), [-4752, 0, 619.9])).toBeLessThan(1)
  expect(hidden.points[0]).toBe(open.points.at(-1))
  expect([open.dash, hidden.colour]).toEqual([undefined, 'danger'])
})

test('measuring gives the chord, the true elevation, and how far past the horizon', () => {
  const scenario = scene([target('ship', [100_000, 0, 30])], { earth: {} }, [0, 0, 30])
  const selection = scenario.platforms.map(({ id }) => ({ kind: 'platform', id }))
  const [{ rows }] = drawn(MEASURE, scenario, { tool: { kind: 'measure' }, selection }).readouts
  // 2(a + h)·sin(g/2a), half of g/a, and g less twice √(2ah).
  expect(Object.fromEntries(rows)).toMatchObject({
    Range: '99,999.8 m',
    'Ground range': '100,000.0 m',
    'Bearing, elevation': '090°, −0.3°',
    'Line of sight': '54.8 km past the horizon',
  })
})

test('a large grid is drawn in few patches that cover it, and they are kept from one picture to the next', () => {
  const heights = { columns: 1201, rows: 1201, values: new Float32Array(1201 ** 2).fill(100) }
  const grid = new TerrainGrid({ west: -54_000, south: -54_000, spacing: [90, 90] }, heights)
  const whole = projectionOf({ ...DEFAULT_CAMERA, distance: 500_000 }, SIZE)
  const patches = patchesOf(grid, whole)
  expect(patches.reduce((area, { size }) => area + size[0] * size[1], 0)).toBe(108_000 ** 2)
  expect(patchesOf(grid, whole).every((patch, i) => patch === patches[i])).toBe(true)
  const close = patchesOf(grid, projectionOf({ ...DEFAULT_CAMERA, distance: 2000, heading: [65, -8] }, SIZE))
  expect(close.length).toBeLessThan(120)
  expect(Math.min(...close.map(({ size }) => size[0] / 24))).toBeLessThan(90)
})
