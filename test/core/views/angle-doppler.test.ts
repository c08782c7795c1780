import { expect, it } from 'vitest'
import { lookDown } from '../../support/clutter-scenes'
import { rendered, topOf, viewsOf } from '../../support/processing'
import { monostatic, target } from '../../support/scenarios'

const DEGREE = Math.PI / 180
const WAVELENGTH = 299_792_458 / 1.3e9

it.each([
  [90, -1],
  [-90, 1],
])('the clutter ridge of an array that looks %i° from the nose is f = ±(2v/λ)·sin θ', (yaw, sign) => {
  const radar = {
    pulses: 32,
    mountingAngles: [yaw, 0, 0],
    antenna: { type: 'gaussian', beamwidth: [100, 60] },
    receiveAntenna: { type: 'gaussian', beamwidth: [100, 60], array: { columns: 16 } },
  }
  const source = rendered(lookDown({ radar }))
  const { x, y, values } = viewsOf(source, { angleDoppler: { range: [15_000, 25_000] } }).angleDoppler
  let rows = 0
  for (let row = 0; row < y.count; row++) {
    const sine = (sign * (y.first + row * y.step) * WAVELENGTH) / (2 * 200)
    if (Math.abs(sine) > 0.65) continue
    const levels = values.subarray(row * x.count, (row + 1) * x.count)
    const angle = x.first + levels.indexOf(Math.max(...levels)) * x.step
    // One step of the axis, which is under a third of the beam.
    expect(Math.abs(angle - Math.asin(sine) / DEGREE)).toBeLessThan(x.step)
    rows++
  }
  expect(rows).toBeGreaterThan(12)
})

it('one range shows its own target, at its angle and Doppler shift, whichever channel is chosen', () => {
  const at = (range, azimuth) => [range * Math.cos(azimuth * DEGREE), range * Math.sin(azimuth * DEGREE), 0]
  const targets = [target('near', at(6000, 30), at(-15, 30)), target('far', at(9000, -45), at(7.5, -45))]
  const source = rendered(monostatic({ radar: { pulses: 32, receiveAntenna: { array: { columns: 8 } } }, targets }))
  const topAt = (range, processing) =>
    topOf(viewsOf(source, { angleDoppler: { range: [range, range] } }, processing).angleDoppler)
  const [near, far] = [topAt(6000), topAt(9000, { channel: 2 })]
  expect([near.x, far.x]).toEqual([30, -45])
  expect(Math.abs(near.y - 1000)).toBeLessThan(5000 / 64)
  expect(Math.abs(far.y + 500)).toBeLessThan(5000 / 64)
})
