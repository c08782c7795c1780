import { expect, it } from 'vitest'
import { attenuationOf } from '../../renderer/results/ppi/stc'

it('sensitivity time control takes 10·n dB off for each tenfold in range, and nothing from its reach on', () => {
  const ranges = { first: 0, step: 100, count: 200 }
  const attenuation = attenuationOf({ power: 3, reach: 10_000 }, ranges)
  expect([1, 10, 100, 199].map((i) => attenuation[i])).toEqual([60, 30, 0, 0])
  expect(attenuation[0]).toBeLessThan(70)
  expect(Math.max(...attenuationOf({ power: 0 }, ranges))).toBe(0)
})
