import { expect, it } from 'vitest'
import { scenarioPaths } from '../../../core'
import { atand, cosd, expectWithin, peakOf, sind, steps } from '../library/tools'
import { factorBetween, firstPath, radarScene, WAVELENGTH, windowsOf } from './scenes'

const waypointsOf = (...points) => points.map(([time, ...position]) => ({ time, position }))
const winding = waypointsOf([0, 2000, 0, 100], [5, 2600, 300, 400], [12, 2500, 1200, 450], [20, 1500, 1300, 50])
/** A left turn of 1 km radius about the origin, at 6° a second. */
const circle = waypointsOf(
  ...steps(-30, 0.5, 30).map((time) => [time, 1000 * cosd(6 * time), 1000 * sind(6 * time), 0]),
)

it('a path meets its waypoints with a continuous velocity', () => {
  const scene = radarScene({ body: { waypoints: winding } })
  for (const { time, position } of winding) expectWithin(firstPath(scene, time).position, position, 1e-9)
  for (const time of [5, 12])
    expectWithin(firstPath(scene, time - 1e-7).velocity, firstPath(scene, time + 1e-7).velocity, 1e-4)
})

it('a path is a natural spline in x and y, and never dips in z', () => {
  const scene = radarScene({ body: { waypoints: waypointsOf([0, 900, 0, 500], [1, 900, 16, 0], [2, 900, 0, 0]) } })
  // The natural spline through 0, 1, 0 has 11/16 halfway along each piece.
  expectWithin(firstPath(scene, 1.5).position, [900, 11, 0], 1e-9)
  for (const time of steps(0, 0.1, 2)) expect(firstPath(scene, time).position[2]).toBeGreaterThanOrEqual(0)
})

it.each([
  ['a turning target', { body: { waypoints: winding } }],
  [
    'a radar on the wing tip of a banking, climbing aircraft',
    {
      site: { waypoints: winding, banks: true },
      radar: { mountingLocation: [3, 15, -2] },
      body: { position: [3000, 0, 200] },
    },
  ],
])('the Doppler shift of %s is the rate at which each route shortens', (_, parts) => {
  const scene = radarScene({ ...parts, environment: { ground: { relativePermittivity: 15 } } })
  for (const time of [1, 4.2, 8, 13, 19]) {
    const [before, now, after] = [-1e-4, 0, 1e-4].map((step) => scenarioPaths(scene, time + step))
    const shortening = before.map(({ pathLength }, i) => (pathLength - after[i].pathLength) / 2e-4)
    expect(now).toHaveLength(4)
    expectWithin(
      now.map(({ dopplerShift }) => dopplerShift * WAVELENGTH),
      shortening,
      1e-5,
    )
  }
})

it('the I/Q of a turning target advances from pulse to pulse by its Doppler shift', async () => {
  const scene = radarScene({ body: { waypoints: winding }, radar: { pulses: 2 }, timing: { start: 8 } })
  const [first, second] = await windowsOf(scene)
  const [re, im] = factorBetween(second, first)
  expectWithin((atand(im, re) / 360) * 25e3, firstPath(scene, 8 + 20e-6).dopplerShift, 0.01)
})

it('the nose follows the path unless an orientation is given, and banks into a coordinated turn', () => {
  const aspectOf = (body) => firstPath(radarScene({ body: { waypoints: circle, ...body } }), 5).aspect
  const speed = (1000 * 6 * Math.PI) / 180
  // The radar is at the centre of the turn: off the left wing, and above it by the bank.
  expectWithin(aspectOf({}), [90, 0], 1e-3)
  expectWithin(aspectOf({ banks: true }), [90, atand(speed ** 2 / 1000, 9.80665)], 0.02)
  expectWithin(aspectOf({ orientation: [0, 0, 0] }), [-150, 0], 1e-3)
})

it('the nose rises in a climb, and keeps its heading through a standstill', () => {
  const climbing = radarScene({ body: { waypoints: waypointsOf([0, 100, 0, 0], [1, 200, 0, 100]) } })
  expectWithin(firstPath(climbing).aspect, [180, 45], 1e-9)
  const turningBack = radarScene({
    body: { waypoints: waypointsOf([0, 900, -50, 0], [1, 900, 0, 0], [2, 900, -50, 0]) },
  })
  expectWithin(firstPath(turningBack, 1).aspect, [90, 0], 1e-9)
})

it('outside the times of its waypoints a target gives no echo, and a sensor goes straight on', async () => {
  const line = waypointsOf([1, 1000, 0, 0], [2, 1100, 0, 0])
  const frames = await windowsOf(radarScene({ body: { waypoints: line }, timing: { frames: 4 } }))
  expect(frames.map((frame) => peakOf(frame) > 0)).toEqual([false, true, true, false])
  expectWithin(firstPath(radarScene({ site: { waypoints: line } }), 5).pathLength, 2 * 1600, 1e-9)
})
