import { expect, it } from 'vitest'
import { rendered, viewsOf } from '../../support/processing'
import { lookDown } from '../budget/clutter-scenes'

const WAVELENGTH = 299_792_458 / 1.3e9
const INTERVAL = 299_792_458 / 2 / 4000
const frame = rendered(lookDown())
const at = (range, dopplerShift) =>
  viewsOf(frame, { clutter: { range: [range, range], dopplerShift } }, { dopplerWindow: 'blackman-harris' }).clutter

/** The range and Doppler shift of a place on the ground, from 5 km at 150 m/s. The ground falls away by d²/2R. */
function seen([x, y]) {
  const range = Math.hypot(x, y, 5000 + (x * x + y * y) / (2 * (4 / 3) * 6_371_000))
  return { range, shift: (2 * 150 * x) / range / WAVELENGTH }
}

it('sidelobe clutter comes from where the ring of its range meets the cone of its Doppler shift, on both sides', () => {
  const { kind, lobe, strips, share } = at(8000, 500)
  expect([kind, lobe]).toEqual(['land', 'side'])
  expect(share).toBeGreaterThan(0.99)
  const strong = strips.filter(({ powerDbw }) => powerDbw > strips[0].powerDbw - 6).flatMap(({ ends }) => ends)
  for (const place of strong) {
    expect(Math.abs((seen(place).range % INTERVAL) - 8000)).toBeLessThan(150)
    expect(Math.abs(seen(place).shift - 500)).toBeLessThan(250)
  }
  expect(new Set(strong.map(([, y]) => Math.sign(y))).size).toBe(2)
})

it('the strips add up to the power in the cell', () => {
  const { strips, powerDbw } = at(25_000, 1250)
  expect(10 * Math.log10(strips.reduce((sum, strip) => sum + 10 ** (strip.powerDbw / 10), 0))).toBeCloseTo(powerDbw, 0)
})

it('clutter nearer than the ground has folded in from afar, and the clear part of the map has none', () => {
  const { lobe, range, trueRange, strips } = at(2000, 1250)
  expect(lobe).toBe('main')
  expect(trueRange - range).toBeCloseTo(INTERVAL, -1)
  expect(Math.abs(seen(strips[0].ends[0]).range - trueRange)).toBeLessThan(150)
  expect(at(2000, -1950)).toBeNull()
})
