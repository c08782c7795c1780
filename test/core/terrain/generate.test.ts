import { expect, test } from 'vitest'
import { generateTerrain, LAND_KINDS } from '../../../core/terrain/generate'
import { gridOf } from '../../../core/terrain/grid'

const SEEDS = [0, 1, 2, 3, 4, 5]
const made = (kind, seed, more) =>
  gridOf(generateTerrain({ kind, seed, size: 40_000, height: 500, points: 65, ...more }))
const steps = Array.from({ length: 65 }, (_, i) => -20_000 + 625 * i)

test.each(LAND_KINDS)('%s: has its size and height, comes down to the sea, and follows its seed', (kind) => {
  for (const seed of SEEDS) {
    const grid = made(kind, seed)
    expect(grid).toMatchObject({ west: -20_000, north: 20_000, lowest: 0, highest: 500 })
    const rim = steps.flatMap((at) =>
      [-20_000, 20_000].flatMap((edge) => [grid.heightAt(at, edge), grid.heightAt(edge, at)]),
    )
    expect(new Set(rim)).toEqual(new Set([0]))
    expect(grid.heightAt(0, 0)).toBeGreaterThan(0)
  }
  expect(generateTerrain({ kind, seed: 1, points: 17 })).toEqual(generateTerrain({ kind, seed: 1, points: 17 }))
  expect(made(kind, 1).values).not.toEqual(made(kind, 2).values)
})

test('a ridge lies at its bearing, and a coast has open sea on the other side', () => {
  for (const seed of SEEDS) {
    const ridge = made('ridge', seed, { bearing: 180 })
    expect(ridge.heightAt(0, -8000)).toBeGreaterThan(4 * ridge.heightAt(0, 8000))
    const coast = made('coast', seed, { bearing: 0 })
    expect(coast.heightAt(0, 10_000)).toBeGreaterThan(0)
    expect(new Set(steps.map((x) => coast.heightAt(x, -8000)))).toEqual(new Set([0]))
  }
})

test('a setting out of range is named', () => {
  expect(() => generateTerrain({ kind: 'hills', height: -5 })).toThrow('height: found -5, wanted 1 to 9000')
  expect(() => generateTerrain({ kind: 'hills', seed: 0.5 })).toThrow('seed: found 0.5, wanted a whole number')
  expect(() => generateTerrain({ kind: 'volcano' })).toThrow('wanted hills, ridge, island, coast')
})
