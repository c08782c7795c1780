import { expect, it } from 'vitest'
import { joinLinks } from '../../../core/coverage/joining'
import { generateTerrain } from '../../../core/terrain/generate'
import { gridOf } from '../../../core/terrain/grid'
import { cover, sited, tracedSnrsDb } from '../../support/coverage'
import { bistatic, budgetFor, WINDOW_LOSS_DB } from '../../support/processing'
import { monostatic, target } from '../../support/scenarios'

const A = (4 / 3) * 6_371_000
const HILLS = generateTerrain({ kind: 'hills', size: 40_000, height: 500, points: 401 })
const level = (height, side, aboveGround = false, x = 0) => ({
  type: 'horizontal',
  centre: [x, 0, height],
  size: [side, side],
  aboveGround,
})
/** A wall 200 m high, from north to south at x = 10 km, in a grid of 100 m. */
const WALL = {
  west: -1000,
  south: -20_000,
  spacing: [100, 40_000],
  heights: Array(2).fill(Array.from({ length: 400 }, (_, i) => (Math.abs(i - 110) <= 1 ? 200 : 0))),
}

function errorsOf(input, slice) {
  const points = cover(input, { slice, width: 20, height: 20 }).points.filter(([, , value]) => !Number.isNaN(value))
  const places = points.map(([x, y]) => [x, y, slice.centre[2]])
  const traced = tracedSnrsDb(input, places, slice)
  expect(Math.max(...traced) - Math.min(...traced)).toBeGreaterThan(60)
  return points.map(([, , value], i) => Math.abs(value + WINDOW_LOSS_DB - traced[i]))
}

it('agrees with the table of paths across the horizon, far from the origin, for a tilted beam', () => {
  const radar = { antenna: { type: 'gaussian', beamwidth: [170, 3] }, mountingAngles: [0, -1, 0] }
  const input = sited([400_000, 0, 30], { atmosphere: { profile: 'standard' } }, radar)
  expect(Math.max(...errorsOf(input, level(100, 150_000, false, 440_000)))).toBeLessThan(0.05)
})

it.each([
  ['above the ground', sited([1000, 500, 60], { terrain: HILLS }), level(30, 50_000, true)],
  ['above the sea', sited([1000, 500, 60], { terrain: HILLS }), level(350, 50_000)],
  ['from out at sea', sited([-35_000, 9000, 25], { terrain: HILLS }), level(100, 50_000, true)],
  ['for a long wave', sited([0, 0, 60], { terrain: HILLS }, { frequency: 150e6 }), level(100, 50_000, true)],
  [
    'for two sites',
    bistatic({ pulses: 4, position: [8000, 0, 500], environment: { earth: {}, terrain: HILLS }, targets: [] }),
    level(30, 50_000, true),
  ],
])('agrees with the table of paths over hills: %s', (_, input, slice) => {
  if (input.platforms.length > 1) Object.assign(input.platforms[0], { position: [0, 0, 60], aboveGround: true })
  const errors = errorsOf(input, slice)
  expect(errors.filter((error) => error < 0.1).length / errors.length).toBeGreaterThanOrEqual(0.99)
})

it("agrees with the budget in the lobes off a coast, and behind the coast's hills", () => {
  const terrain = generateTerrain({ kind: 'island', size: 20_000, height: 200, points: 257 })
  const input = sited([0, 0, 20], { terrain, ground: { seaState: 1 } }, { frequency: 3e9, noise: true })
  for (const place of [
    [25_000, 0, 15],
    [25_000, 0, 17],
    [-9000, 20_000, 40],
    [3000, -26_000, 300],
  ]) {
    const slice = { type: 'horizontal', centre: place, size: [3, 3] }
    const { predicted } = budgetFor({ ...input, platforms: [...input.platforms, target('a', place)] }, 'a')
    expect(cover(input, { slice, width: 3, height: 3 }).values[4]).toBeCloseTo(predicted.snrDb, 1)
  }
})

it('is blank under the hills and under the sea, and nowhere else', () => {
  const grid = gridOf(HILLS)
  const input = sited([0, 0, 20], { terrain: HILLS })
  const { points } = cover(input, { slice: level(250, 50_000) })
  expect(points.map(([, , value]) => Number.isNaN(value))).toEqual(points.map(([x, y]) => grid.heightAt(x, y) > 250))
  expect(points.some(([, , value]) => Number.isNaN(value))).toBe(true)
  expect(cover(input, { slice: level(0, 50_000, true) }).values.some(Number.isNaN)).toBe(false)
  expect(cover(sited([0, 0, 20]), { slice: level(-1, 50_000) }).values.every(Number.isNaN)).toBe(true)
})

it('averages lobes alike near the origin and far from it, where the level is tilted', () => {
  const [near, far] = [0, 900_000].map((x) => {
    const slice = { type: 'vertical', start: [x + 5000, 0, 0], azimuth: 0, size: [20_000, 160] }
    return cover(sited([x, 0, 5], { ground: { seaState: 0 } }), { slice, averaged: true, width: 40, height: 32 })
  })
  expect(near.averagedShare).toBeGreaterThan(0.02)
  for (const [at, value] of near.values.entries()) expect(far.values[at]).toBeCloseTo(value, 2)
})

it.each([30, 10_000, 800_000])('over the sea, the lowest height in sight of %d m lies on its tangent', (mast) => {
  const horizon = Math.acos(A / (A + mast))
  const slice = level(0, 3 * A * horizon)
  for (const [x, y, height] of cover(sited([0, 0, mast]), { quantity: 'lowest', slice }).points) {
    const wanted = A / Math.cos(Math.max(Math.hypot(x, y) / A - horizon, 0)) - A
    expect(Math.abs(height - wanted)).toBeLessThan(1e-3 + 1e-6 * wanted)
  }
})

it("behind a wall it lies on the line over the wall's top, from the ground or from the sea", () => {
  const view = (aboveGround) => ({
    quantity: 'lowest',
    slice: { type: 'horizontal', centre: [15_000, 0, 0], size: [30_000, 2], aboveGround },
    width: 15,
    height: 2,
  })
  const input = sited([0, 0, 20], { terrain: WALL })
  for (const [x, , height] of cover(input, view(false)).points) {
    // The wall's near edge is at 9.9 km.
    const wanted = x < 9900 ? 0 : 20 + x * (180 / 9900 - 9900 / (2 * A)) + x ** 2 / (2 * A)
    expect(Math.abs(height - wanted)).toBeLessThan(0.05)
  }
  const hilly = sited([0, 0, 20], { terrain: HILLS })
  const [fromSea, fromGround] = [false, true].map((aboveGround) => cover(hilly, view(aboveGround)))
  for (const [at, [x, y, height]] of fromSea.points.entries())
    expect(height - fromGround.values[at]).toBeCloseTo(gridOf(HILLS).heightAt(x, y), 3)
})

it('two sites must both have a point in sight, and of two radars either will do', () => {
  const view = { quantity: 'lowest', slice: level(0, 200_000) }
  const [west, east] = [0, 50_000].map((x) => cover(sited([x, 0, 0]), view))
  const pair = cover(bistatic({ position: [50_000, 0, 0], environment: { earth: {} } }), view)
  const either = joinLinks([west, east], 'lowest')
  for (const [at, [x, y]] of pair.points.entries()) {
    const heights = [x, x - 50_000].map((across) => A / Math.cos(Math.hypot(across, y) / A) - A)
    expect(pair.values[at]).toBeCloseTo(Math.max(...heights), 1)
    expect(either.values[at]).toBeCloseTo(Math.min(...heights), 1)
  }
})

it('says why there is no lowest height in sight on a flat Earth or a vertical slice', () => {
  expect(() => cover(monostatic(), { quantity: 'lowest', slice: level(0, 100) })).toThrow(/needs the round Earth/)
  const slice = { type: 'vertical', start: [0, 0, 0], azimuth: 0, size: [100, 100] }
  expect(() => cover(sited([0, 0, 9]), { quantity: 'lowest', slice })).toThrow(/wanted a horizontal slice/)
})

it('names no threshold for links that differ in it', () => {
  const one = cover(monostatic(), { slice: level(9, 100) })
  expect(joinLinks([one, one], 'snr').snrForHalfDb).toBe(one.snrForHalfDb)
  expect(joinLinks([one, { ...one, snrForHalfDb: one.snrForHalfDb + 1 }], 'snr').snrForHalfDb).toBeUndefined()
})
