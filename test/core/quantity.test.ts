import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { InputError } from '../../core/errors'
import { formatQuantity, parseQuantity } from '../../core/text/quantity'
import { DIMENSIONS } from '../../core/text/units'

describe('parseQuantity', () => {
  test.each([
    ['10 GHz', 'Hz', 10e9],
    ['10ghz', 'Hz', 10e9],
    ['9.4e9', 'Hz', 9.4e9],
    ['5 Mhz', 'Hz', 5e6],
    ['5k', 'Hz', 5000],
    ['10us', 's', 10e-6],
    ['10 µs', 's', 10e-6],
    ['10 μs', 's', 10e-6],
    ['2 min', 's', 120],
    ['5 km', 'm', 5000],
    ['−1.1 km', 'm', -1100],
    ['3 nmi', 'm', 5556],
    ['3 NM', 'm', 5556],
    ['12 500 m', 'm', 12_500],
    ['1,500,000', 'm', 1.5e6],
    ['1,500.5 m', 'm', 1500.5],
    ['1.500,5 m', 'm', 1500.5],
    ['0,125 m', 'm', 0.125],
    ['60 dBm', 'W', 1000],
    ['1,5 kW', 'W', 1500],
    ['2 MW', 'W', 2e6],
    ['2 mW', 'W', 2e-3],
    ['0.1 m²', 'dBsm', -10],
    ['100 m^2', 'dBsm', 20],
    ['12 rpm', '°/s', 72],
    ['30º', '°', 30],
    ['1013.25 hPa', 'Pa', 101_325],
    ['7.5 g/m³', 'g/m³', 7.5],
    ['.5', undefined, 0.5],
  ])('reads %s', (text, unit, value) => {
    expect(parseQuantity(text, unit)).toBe(value)
  })

  test.each([
    ['250 kt', 'm/s', 128.6111],
    ['1000 ft', 'm', 304.8],
    ['1 rad', '°', 57.2958],
    ['288.15 K', '°C', 15],
    ['0 dBd', 'dBi', 2.15],
  ])('converts %s', (text, unit, value) => {
    expect(parseQuantity(text, unit)).toBeCloseTo(value, 4)
  })

  test.each([
    ['1,500 m', 'm', 'could mean 1500 or 1.5'],
    ['3 nm', 'm', 'nautical miles (nmi) or nanometres'],
    ['10 mhz', 'Hz', 'could mean mHz or MHz'],
    ['2 mw', 'W', 'could mean mW or MW'],
    ['5 km', 'Hz', 'found "5 km", wanted a frequency'],
    ['5 m', undefined, 'wanted a number'],
    ['0 m²', 'dBsm', 'above zero'],
    ['1.2.3', 'm', 'wanted a length'],
    ['1 2', 'm', 'wanted a length'],
    ['1e999', 'm', 'wanted a length'],
    ['1 constructor', 'm', 'wanted a length'],
    [' ', 's', 'found nothing'],
  ])('explains "%s"', (text, unit, explanation) => {
    expect(() => parseQuantity(text, unit)).toThrow(explanation)
  })

  const unit = fc.constantFrom(undefined, ...Object.keys(DIMENSIONS))

  test('reads back what formatQuantity writes, to its six figures', () => {
    const size = fc.tuple(fc.double({ min: 1, max: 10, noNaN: true }), fc.integer({ min: -20, max: 20 }))
    fc.assert(
      fc.property(size, fc.constantFrom(1, -1), unit, ([mantissa, power], sign, unit) => {
        const value = sign * mantissa * 10 ** power
        expect(Math.abs(parseQuantity(formatQuantity(value, unit), unit) / value - 1)).toBeLessThan(5.1e-6)
      }),
    )
  })

  test('gives a finite number or an InputError for any text', () => {
    const text = fc.string({ unit: fc.constantFrom(...'0123456789.,e-+ kmMGHzsW°²/') })
    fc.assert(
      fc.property(text, unit, (text, unit) => {
        try {
          return Number.isFinite(parseQuantity(text, unit))
        } catch (error) {
          return error instanceof InputError
        }
      }),
    )
  })
})
