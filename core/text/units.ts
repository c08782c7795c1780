// The spellings that are understood for each unit of the scenario.
import { DEGREE, ZERO_CELSIUS } from '../math/constants'
import { dbToPower, powerToDb } from '../math/decibels'
import type { Unit } from '../schema/fields'

/** Into the scenario's unit: a power of ten, or a function. */
export type Conversion = number | ((value: number) => number)

type Dimension = {
  /** Ends the sentence "found …, wanted". */
  wanted: string
  spellings: ReadonlyMap<string, Conversion>
  /** Spellings with two meanings, and those meanings. */
  ambiguous?: ReadonlyMap<string, string>
}

const POWERS: Record<string, number> = { p: -12, n: -9, u: -6, m: -3, c: -2, h: 2, k: 3, M: 6, G: 9, T: 12 }

export const FOOT = 0.3048
const MILE = 1609.344
export const NAUTICAL_MILE = 1852
const HOUR = 3600
export const KNOT = NAUTICAL_MILE / HOUR
const HALF_WAVE_DIPOLE_DBI = 2.15

function times(factor: number): Conversion {
  return (value) => value * factor
}

function prefixed(symbol: string, prefixes: string): Record<string, Conversion> {
  return Object.fromEntries([[symbol, 0], ...[...prefixes].map((prefix) => [prefix + symbol, POWERS[prefix]])])
}

/** A key of `spellings` lists its synonyms, with a space between them. */
function dimension(wanted: string, spellings: Record<string, Conversion>, ambiguous = {}): Dimension {
  const entries = Object.entries(spellings).flatMap(([names, conversion]) =>
    names.split(' ').map((name) => [name, conversion] as const),
  )
  return { wanted, spellings: new Map(entries), ambiguous: new Map(Object.entries(ambiguous)) }
}

export const DIMENSIONS: Record<Unit, Dimension> = {
  m: dimension(
    'a length, such as 500 m, 5 km or 3 nmi',
    {
      ...prefixed('m', 'umck'),
      'metre metres meter meters': 0,
      k: 3,
      'nmi NM': times(NAUTICAL_MILE),
      'mi mile miles': times(MILE),
      'ft foot feet': times(FOOT),
      kft: times(1000 * FOOT),
      in: times(FOOT / 12),
    },
    { nm: 'nautical miles (nmi) or nanometres (e-9 m)', Mm: 'millimetres (mm) or megametres (e6 m)' },
  ),
  'm/s': dimension('a speed, such as 30 m/s, 100 km/h or 250 kt', {
    ...prefixed('m/s', 'mck'),
    mps: 0,
    'km/h kmh kph': times(1000 / HOUR),
    'kt kts kn knot knots': times(KNOT),
    mph: times(MILE / HOUR),
    'ft/s': times(FOOT),
    'ft/min fpm': times(FOOT / 60),
  }),
  s: dimension('a time, such as 10 µs, 2 ms or 1.5 s', {
    ...prefixed('s', 'pnum'),
    ...prefixed('sec', 'num'),
    u: -6,
    n: -9,
    'second seconds': 0,
    min: times(60),
    'h hr': times(HOUR),
  }),
  Hz: dimension('a frequency, such as 5 kHz or 9.4 GHz', { ...prefixed('Hz', 'mkMGT'), k: 3, M: 6, G: 9 }),
  W: dimension('a power, such as 1.5 kW or 60 dBm', {
    ...prefixed('W', 'pnumkMGT'),
    k: 3,
    dBW: dbToPower,
    dBm: (value) => dbToPower(value - 30),
  }),
  '°': dimension('an angle, such as 30° or 0.5 rad', {
    '° deg degree degrees': 0,
    rad: times(1 / DEGREE),
    mrad: times(1e-3 / DEGREE),
  }),
  '°/s': dimension('a rate of turn, such as 72°/s or 12 rpm', {
    '°/s deg/s': 0,
    rpm: times(6),
    'rad/s': times(1 / DEGREE),
  }),
  dB: dimension('a level, such as 3 dB', { dB: 0 }),
  dBi: dimension('a gain, such as 30 dBi', { 'dBi dB': 0, dBd: (value) => value + HALF_WAVE_DIPOLE_DBI }),
  dBsm: dimension('a cross section, such as 10 dBsm, or an area above zero such as 0.1 m²', {
    'dBsm dBm2 dB': 0,
    'm2 sqm sm': powerToDb,
    cm2: (value) => powerToDb(value) - 40,
  }),
  '°C': dimension('a temperature, such as 15 °C or 288 K', {
    '°C C degC °': 0,
    K: (value) => value - ZERO_CELSIUS,
    '°F F degF': (value) => (value - 32) / 1.8,
  }),
  Pa: dimension('a pressure, such as 101325 Pa or 1013 hPa', {
    ...prefixed('Pa', 'hk'),
    mbar: 2,
    bar: 5,
    atm: times(101_325),
  }),
  'g/m³': dimension('a density, such as 7.5 g/m³', prefixed('g/m3', 'mk')),
  'mm/h': dimension('a rain rate, such as 4 mm/h', { 'mm/h mm/hr': 0, 'in/h in/hr': times(25.4) }),
  'S/m': dimension('a conductivity, such as 0.005 S/m', prefixed('S/m', 'um')),
}
