import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { axisTitle, extent, formatValue, ticksOf } from '../../renderer/plots/axis'
import { pixelOf } from '../../renderer/plots/colours'
import { cellsBetween, gridPeak, gridTable } from '../../renderer/plots/grid'
import { polarOf } from '../../renderer/plots/polar'
import { thin } from '../../renderer/plots/thin'
import { moved, viewOf } from '../../renderer/plots/view'

const texts = (...args) => ticksOf(...args).map(({ text }) => text)

describe('axes', () => {
  test('ticks are round in the unit that the title names', () => {
    const range = { label: 'Range', unit: 'm' }
    expect(axisTitle(range, [0, 29_979])).toBe('Range (km)')
    expect(texts(range, [0, 29_979], 6)).toEqual(['0', '5', '10', '15', '20', '25'])
    expect(texts(range, [9985, 10_015], 3)).toEqual(['9.99', '10.00', '10.01'])
    expect(axisTitle({ label: 'Time', unit: 's' }, [0, 2e-4])).toBe('Time (µs)')
    expect(texts({ label: 'Power', unit: 'dBW' }, [-1500, 0], 3)).toEqual(['−1500', '−1000', '−500', '0'])
  })

  test('angles step by parts of a turn, and a logarithmic axis by decades', () => {
    expect(texts({ label: 'Azimuth', unit: '°' }, [-90, 90], 4)).toEqual(['−90', '−45', '0', '45', '90'])
    expect(texts({ label: 'Carrier', unit: 'Hz', log: true }, [1e9, 1e12], 4)).toEqual(['1', '10', '100', '1000'])
  })

  test('no two ticks read alike, however deep the zoom', () => {
    const magnitude = fc.integer({ min: -9, max: 9 }).map((power) => 1.37 * 10 ** power)
    fc.assert(
      fc.property(
        magnitude,
        fc.integer({ min: 0, max: 6 }),
        fc.constantFrom('m', 's', 'Hz', 'dB'),
        (low, depth, unit) => {
          fc.pre(low / 10 ** depth > 1e-13)
          const ticks = texts({ label: '', unit }, [low, low + low / 10 ** depth], 8)
          expect(ticks.length).toBeGreaterThan(3)
          expect(new Set(ticks).size).toBe(ticks.length)
        },
      ),
    )
  })

  test('a read-out gains digits with the zoom', () => {
    const range = { label: 'Range', unit: 'm' }
    expect(formatValue(range, [0, 30_000], 10_001.234)).toBe('10.00 km')
    expect(formatValue(range, [9990, 10_020], 10_001.234)).toBe('10.00123 km')
  })

  test('an extent skips what cannot be drawn, and is never empty', () => {
    expect(extent([[Number.NaN, 3, -Infinity], [-2]])).toEqual([-2, 3])
    expect(extent([[0, -1, 10, 100]], true)).toEqual([10, 100])
    expect(extent([[0, 0]])).toEqual([-1, 1])
    expect(extent([])).toEqual([0, 1])
  })
})

describe('thinning', () => {
  test('keeps the highest and lowest point of every column, in order, and at most two', () => {
    fc.assert(
      fc.property(
        fc.array(fc.integer(), { minLength: 1, maxLength: 300, size: 'max' }),
        fc.integer({ min: 1, max: 20 }),
        (y, columns) => {
          const x = y.map((_, i) => i)
          const columnOf = (at) => (at * columns) / y.length
          const kept = thin({ x, y }, columnOf, columns)
          expect(kept).toEqual(kept.toSorted((a, b) => a - b))
          expect(kept.length).toBeLessThanOrEqual(2 * columns)
          for (let column = 0; column < columns; column++) {
            const within = (indices) => indices.filter((i) => Math.floor(columnOf(i)) === column).map((i) => y[i])
            expect(Math.max(...within(kept))).toBe(Math.max(...within(x)))
            expect(Math.min(...within(kept))).toBe(Math.min(...within(x)))
          }
        },
      ),
    )
  })

  test('keeps a gap, and one point beyond each edge', () => {
    const line = { x: [-3, -2, 0, 1, 2, 7, 8], y: [9, 1, 1, Number.NaN, 1, 1, 9] }
    expect(thin(line, (x) => x, 3)).toEqual([1, 2, 3, 4, 5])
  })
})

describe('maps', () => {
  const grid = {
    x: { first: 100, step: 10, count: 3 },
    y: { first: -1, step: 2, count: 2 },
    values: Float32Array.of(Number.NaN, 2, 3, 4, 9, 6),
  }

  test('every cell falls in some pixel, however many share one', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 500 }), fc.integer({ min: 1, max: 200 }), (count, pixels) => {
        const edge = (pixel) => -0.5 + (pixel * count) / pixels
        const covered = new Set()
        for (let pixel = 0; pixel < pixels; pixel++) {
          const [first, last] = cellsBetween({ first: 0, step: 1, count }, edge(pixel), edge(pixel + 1))
          expect(last).toBeGreaterThanOrEqual(first)
          for (let cell = first; cell <= last; cell++) covered.add(cell)
        }
        expect(covered.size).toBe(count)
      }),
    )
  })

  test('the peak is found in the whole map or a part, and nowhere outside it', () => {
    expect(gridPeak(grid)).toEqual({ x: 110, y: 1, value: 9 })
    expect(gridPeak(grid, [95, 125], [-2, -0.5])).toEqual({ x: 120, y: -1, value: 3 })
    expect(gridPeak(grid, [200, 300])).toBeUndefined()
  })

  test('the table has a row for each cell', () => {
    const rows = [...gridTable(grid, [{ label: 'Range', unit: 'm' }, { label: 'Row' }, { label: 'SNR', unit: 'dB' }])]
    expect(rows).toHaveLength(7)
    expect([rows[0], rows[5]]).toEqual([
      ['Range (m)', 'Row', 'SNR (dB)'],
      [110, 1, 9],
    ])
  })

  test('colours run from viridis’s #440154 to its #fde725, and no data is clear', () => {
    const bytes = (value) => [...new Uint8Array(Uint32Array.of(pixelOf(value, [0, 1])).buffer)]
    expect(bytes(-Infinity)).toEqual([0x44, 0x01, 0x54, 255])
    expect(bytes(2)).toEqual([0xfd, 0xe7, 0x25, 255])
    expect(bytes(Number.NaN)[3]).toBe(0)
  })

  test('bearings run clockwise from north', () => {
    expect(polarOf('north', [0, 10]).toPlane({ x: 90, y: 5 })).toEqual({ x: 0.5, y: 0 })
    expect(polarOf('north', [0, 10]).fromPlane({ x: -0.3, y: 0 })).toEqual({ x: -90, y: 3 })
  })

  test('polar angles run anticlockwise from their zero', () => {
    const { x, y } = polarOf('top', [-40, 0]).toPlane({ x: 90, y: -20 })
    expect([x, y]).toEqual([expect.closeTo(-0.5, 12), expect.closeTo(0, 12)])
    expect(polarOf('right', [0, 10]).fromPlane({ x: 0, y: -0.3 })).toEqual({ x: -90, y: 3 })
  })
})

describe('zooming', () => {
  const axes = [
    { label: 'x', span: [0, 100] },
    { label: 'y', span: [1, 1e4], log: true },
  ]
  const near = (span) => span.map((value) => expect.closeTo(value, 9))

  test('holds the point under the pointer still, on a logarithmic axis too', () => {
    const zoom = moved(viewOf(axes, {}, [200, 100], false), 2, { x: 40, y: 50 })
    expect(zoom).toEqual({ x: near([10, 60]), y: near([10, 1000]) })
  })

  test('stops at the ends of an axis, and gives the zoom up when all is shown', () => {
    const view = viewOf(axes, { x: [10, 60] }, [200, 100], false)
    expect(moved(view, 1, { x: 0, y: 0 }, { x: 900, y: 0 })).toEqual({ x: near([50, 100]), y: undefined })
    expect(moved(view, 0.25, { x: 0, y: 0 })).toEqual({ x: undefined, y: undefined })
  })
})
