import { expect, test } from 'vitest'
import { distance } from '../../core/math/vector'
import { linksOf } from '../../core/scenario/links'
import { parseScenario } from '../../core/scenario/parse'
import { PathCache } from '../../core/simulation/path-cache'
import { pathsAt } from '../../core/simulation/path-record'
import { DEFAULT_CAMERA, projectionOf } from '../../renderer/scene/camera/camera'
import { Sketch } from '../../renderer/scene/draw/sketch'
import { BEAMS } from '../../renderer/scene/layers/antennas'
import { CHOSEN_PATH, RAYS } from '../../renderer/scene/layers/rays'
import { worldAt } from '../../renderer/scene/world'
import { EXAMPLES } from '../../resources/examples'
import { monostatic, target } from '../support/scenarios'

const theme = new Proxy({}, { get: () => '#808080' })

/** What one layer draws, with its lines as they are in the scene. */
function drawn(layer, scenario, time, path) {
  const links = linksOf(scenario)
  const link = links.find(({ id }) => id === path?.link) ?? links[0]
  const view = projectionOf(DEFAULT_CAMERA, { width: 800, height: 400 })
  const lines = []
  const sketch = Object.assign(new Sketch(view), { line: (points, stroke) => lines.push({ points, stroke }) })
  const rays = new PathCache()
  rays.pathsAt(scenario, time, links)
  layer.draw(sketch, { rays, world: worldAt(scenario, time), view, theme, selection: [], links, link, path })
  return { ...sketch, lines }
}

const overTheSea = parseScenario({
  ...EXAMPLES['coastal-watch'],
  environment: { ground: { reflectionCoefficient: [-1, 0] } },
})

test('the lit path is as long as the tracer says, by every route', () => {
  const paths = pathsAt(overTheSea, 12)
  expect(new Set(paths.map(({ route }) => route)).size).toBe(6)
  for (const path of paths) {
    const { lines } = drawn(CHOSEN_PATH, overTheSea, 12, path)
    const legs = new Set(lines.map(({ points }) => points))
    const lengths = [...legs].flatMap((leg) => leg.slice(1).map((point, i) => distance(leg[i], point)))
    expect(lengths.reduce((a, b) => a + b)).toBeCloseTo(path.pathLength, 6)
  }
})

test('each leg is drawn once, and a click on it leads to a real path', () => {
  const { lines, rays } = drawn(RAYS, overTheSea, 12)
  // Two sensors to five targets, and one to the other, each straight and by the ground.
  expect(lines).toHaveLength(2 * (2 * 5 + 1))
  const paths = pathsAt(overTheSea, 12)
  for (const { path } of rays) expect(paths).toContainEqual(expect.objectContaining(path))
})

test('a bounce is drawn where the angles of incidence and reflection are equal', () => {
  const scenario = monostatic({ environment: overTheSea.environment, targets: [target('jet', [3000, 4000, 300])] })
  scenario.platforms[0].position = [0, 0, 100]
  const { lines } = drawn(RAYS, parseScenario(scenario), 0)
  const rounded = lines.map(({ points }) => points.map((point) => point.map((part) => Number(part.toFixed(6)))))
  // A quarter of the way, since the heights are as 1 to 3.
  expect(rounded.map((points) => points.join(' '))).toEqual([
    '0,0,100 3000,4000,300',
    '0,0,100 750,1000,0 3000,4000,300',
  ])
})

test('the beam follows the scan', () => {
  // A quarter of a turn, clockwise from north.
  const [beam] = drawn(BEAMS, parseScenario({ ...EXAMPLES['airport-radar'], environment: {} }), 1.2).surfaces
  expect(distance(beam.axes[0], [1, 0, 0])).toBeLessThan(1e-12)
})
