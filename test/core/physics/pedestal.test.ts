import { expect, it } from 'vitest'
import { axesFromAngles } from '../../../core/geometry/axes'
import { mountedState } from '../../../core/geometry/mount'

const [sin, cos] = [Math.sin, Math.cos].map((of) => (degrees) => of((degrees * Math.PI) / 180))
const body = (angles) => ({
  position: [0, 0, 0],
  velocity: [0, 0, 0],
  turnRate: [0, 0, 0],
  axes: axesFromAngles(angles),
})
const near = (vector) => vector.map((value) => expect.closeTo(value, 12))
const mount = (axis) => ({ mountingLocation: [3, 0, 10], mountingAngles: [20, -8, 0], scan: { rate: 30, axis } })

it.each([0, 1, 3, 6, 10.5])('a pedestal keeps the tilt and the location at %f s', (time) => {
  const { axes, position } = mountedState(body([0, 0, 0]), mount('platform'), time)
  const azimuth = 20 + 30 * time
  expect([...axes[0]]).toEqual(near([cos(8) * cos(azimuth), cos(8) * sin(azimuth), sin(8)]))
  expect([...position]).toEqual(near([3, 0, 10]))
})

it.each(['mount', undefined])('with axis %s the tilt goes as the cosine of the scan angle', (axis) => {
  for (const time of [0, 1, 3, 6]) {
    expect(mountedState(body([0, 0, 0]), mount(axis), time).axes[0][2]).toBeCloseTo(sin(8) * cos(30 * time), 12)
  }
})

it('a pedestal leans with its platform', () => {
  // Rolled by 90°, the platform's y is up and its z is south.
  const { axes } = mountedState(body([0, 0, 90]), mount('platform'), 1)
  expect([...axes[0]]).toEqual(near([cos(8) * cos(50), -sin(8), cos(8) * sin(50)]))
})
