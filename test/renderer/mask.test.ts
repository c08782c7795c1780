import fc from 'fast-check'
import { expect, it } from 'vitest'
import { maskSchema } from '../../core/schema/waveform'
import {
  notchesOf,
  withNewNotch,
  withNotchAt,
  withoutNotch,
  withPointAt,
} from '../../renderer/workbenches/waveform/mask'

const RATE = 20e6
const point = (megahertz, lowerDb, upperDb) => ({ frequency: megahertz * 1e6, lowerDb, upperDb })
const BAND = [point(-6, -100, -20), point(-5, -1, 1), point(5, -1, 1), point(6, -100, -20)]
const NOTCHED = withNewNotch(BAND, RATE)

it('a notch is cut in the passband, a second beside it, and taking them out leaves the mask as it was', () => {
  expect(notchesOf(BAND)).toEqual([])
  expect(notchesOf(NOTCHED)).toMatchObject([{ centre: 2e6, width: 1e6, floorDb: -35, shoulderDb: 1 }])
  const twice = withNewNotch(NOTCHED, RATE)
  expect(notchesOf(twice).map(({ centre }) => centre)).toEqual([-0.6e6, 2e6])
  expect(withoutNotch(twice, notchesOf(twice)[0])).toEqual(NOTCHED)
  expect(withoutNotch(NOTCHED, notchesOf(NOTCHED)[0])).toEqual(BAND)
  expect(notchesOf(withNewNotch([point(0, -1, 1)], RATE))).toHaveLength(1)
})

it('a notch moves with its shoulders, stops at the edge of the band, and stays a notch', () => {
  const moved = (floor, level) => withNotchAt(NOTCHED, notchesOf(NOTCHED)[0], floor, level, RATE)
  expect(moved([-1e6, 1e6], -40).slice(2, 6)).toEqual([
    point(-1.3, -1, 1),
    point(-1, -85, -40),
    point(1, -85, -40),
    point(1.3, -1, 1),
  ])
  expect(notchesOf(moved([9e6, 10e6], 20))).toMatchObject([{ centre: 4.2e6, width: 1e6, floorDb: -5 }])
})

it('close bounds move together, and distant ones apart', () => {
  expect(withPointAt(BAND, 1, 'upperDb', -4e6, -3)[1]).toEqual(point(-4, -5, -3))
  expect(withPointAt(BAND, 0, 'upperDb', 0, -30)[0]).toEqual(point(-5, -100, -30))
  expect(withPointAt(BAND, 0, 'lowerDb', -6e6, 0)[0]).toEqual(point(-6, -20, -20))
})

it('no run of drags makes a mask that the schema refuses', () => {
  const hertz = fc.integer({ min: -1e4, max: 1e4 }).map((kilohertz) => kilohertz * 1e3 + 1 / 3)
  const drag = fc.tuple(fc.nat(), fc.boolean(), hertz, hertz, fc.integer({ min: -70, max: 10 }))
  const property = fc.property(fc.array(drag, { maxLength: 12 }), (drags) => {
    let mask = withNewNotch(NOTCHED, RATE)
    for (const [which, ofNotch, from, to, level] of drags) {
      const notch = ofNotch && notchesOf(mask)[which % 2]
      mask = notch
        ? withNotchAt(mask, notch, [from, to], level, RATE)
        : withPointAt(mask, which % mask.length, 'upperDb', from, level)
      maskSchema.parse(mask)
    }
  })
  fc.assert(property, { seed: 5, numRuns: 300 })
})
