import { expect, test } from 'vitest'
import { paintOf, pictureAt } from '../../renderer/results/ppi/picture'

/** A clockwise turn from north in four frames. Its rows run from west by south, east and north, as azimuths do. */
function turn(first, level, range) {
  const rowFrames = Float32Array.of(3, 2, 1, 0).map((frame) => first + frame)
  const seen = { target: 'ship', route: 'direct-direct', frame: first + 2, azimuth: -90, range }
  const history = {
    x: { first: 0, step: 1, count: 1 },
    y: { first: -180, step: 90, count: 4 },
    values: rowFrames.map((frame) => level + frame - first - 100),
    noisePowerDbw: -100,
    rowFrames,
    truth: [seen],
    unmarked: 0,
    plots: [seen],
    detected: ['ship'],
  }
  return paintOf(history, true)
}

const shown = ({ grid, truth, plots }) => [[...grid.values], [...truth, ...plots].map(({ range }) => range)]

test('paint is an SNR against bearing, clockwise from north', () => {
  const paint = turn(0, 10, 500)
  expect([...paint.grid.values]).toEqual([10, 11, 12, 13])
  expect([paint.grid.y, paint.truth[0].bearing]).toEqual([{ first: 0, step: 90, count: 4 }, 180])
})

test('the turn under way lies behind the sweep, and the one before ahead of it', () => {
  const [first, second] = [turn(0, 10, 500), turn(4, 20, 600)]
  expect(shown(pictureAt(1, first, undefined))).toEqual([[10, 11, NaN, NaN], []])
  expect(shown(pictureAt(5, second, first))).toEqual([
    [20, 21, 12, 13],
    [500, 500],
  ])
  expect(shown(pictureAt(6, second, first))).toEqual([
    [20, 21, 22, 13],
    [600, 600],
  ])
})
