// Units as they are spelled in headers and cells, where letter case cannot be trusted.

import { amplitudeToDb, powerToDb } from '../math/decibels'
import type { Unit } from '../schema/fields'
import { DIMENSIONS } from '../text/units'

type Converter = (value: number) => number

/** dB. Stands for no power at all, which has no logarithm. */
export const FLOOR_DB = -200

/** Into `unit` from `count` of the unit that is typed as `symbol`. The last digit is rounded off, so that 0.1 km is 100 m. */
function from(symbol: string, unit: Unit, count = 1): Converter {
  const conversion = DIMENSIONS[unit].spellings.get(symbol) ?? Number.NaN
  const convert = typeof conversion === 'number' ? (value: number): number => value * 10 ** conversion : conversion
  return (value) => Number(convert(count * value).toPrecision(15))
}

export const dipoleGainToDbi = from('dBd', 'dBi')
/** Receivers write 47° 22.2′ as 4722.2. */
export const fromDdmm: Converter = (value) => Math.trunc(value / 100) + (value % 100) / 60
const same: Converter = (value) => value
const decibels: Converter = (value) => (value === Number.NEGATIVE_INFINITY ? FLOOR_DB : value)
export const powerLevel: Converter = (value) => decibels(powerToDb(value))
const fieldLevel: Converter = (value) => decibels(amplitudeToDb(value))

/** For each dimension: the spellings of a unit, and how it becomes the scenario's. */
const UNITS = {
  length: {
    'm meter meters metre metres': same,
    'km kilometer kilometers kilometre kilometres': from('km', 'm'),
    cm: from('cm', 'm'),
    mm: from('mm', 'm'),
    'ft feet foot': from('ft', 'm'),
    kft: from('kft', 'm'),
    'yd yards': from('ft', 'm', 3),
    kyd: from('kft', 'm', 3),
    'inch inches': from('in', 'm'),
    fl: from('ft', 'm', 100),
    'mi miles': from('mi', 'm'),
    'nmi nm': from('nmi', 'm'),
  },
  speed: {
    'mps ms': same,
    cmps: from('cm/s', 'm/s'),
    kmps: from('km/s', 'm/s'),
    'kmh kph kmph': from('km/h', 'm/s'),
    'kt kts kn knot knots': from('kt', 'm/s'),
    mph: from('mph', 'm/s'),
    fps: from('ft/s', 'm/s'),
    fpm: from('fpm', 'm/s'),
  },
  time: {
    's sec secs second seconds': same,
    'ms msec millis millisecond milliseconds': from('ms', 's'),
    'us usec micros microsecond microseconds': from('us', 's'),
    'ns nsec nanos nanosecond nanoseconds': from('ns', 's'),
    'min mins minutes': from('min', 's'),
    'h hr hrs hours': from('h', 's'),
    days: from('h', 's', 24),
  },
  frequency: {
    'hz sps': same,
    'khz ksps': from('kHz', 'Hz'),
    'mhz msps': from('MHz', 'Hz'),
    'ghz gsps': from('GHz', 'Hz'),
  },
  angle: { 'deg degs degree degrees grad': same, 'rad radian radians': from('rad', '°'), mrad: from('mrad', '°') },
  // Autopilots and sports watches count in whole numbers.
  coordinate: {
    'deg degs degree degrees grad': same,
    'rad radian radians': from('rad', '°'),
    'ddmm dddmm': fromDdmm,
    'dege7 e7 1e7': (value) => value / 1e7,
    'dege6 e6': (value) => value / 1e6,
    semicircles: (value) => (180 * value) / 2 ** 31,
  },
  gain: {
    'dbi db dbic dbm': decibels,
    dbd: (value) => dipoleGainToDbi(decibels(value)),
    'linear lin': powerLevel,
    'volt vpm mv': fieldLevel,
  },
  'cross section': { 'dbsm db': decibels, 'm2 sqm linear lin': powerLevel, cm2: (value) => powerLevel(value / 1e4) },
  level: { 'db dbc dbr dbm dbw dbfs': decibels, 'linear lin': fieldLevel },
  amplitude: { 'volt mv linear lin': same },
} satisfies Record<string, Record<string, Converter>>

export type Dimension = keyof typeof UNITS

const CONVERTERS = new Map(
  Object.entries(UNITS).flatMap(([dimension, units]) =>
    Object.entries(units).flatMap(([spellings, convert]) =>
      spellings.split(' ').map((spelling): [string, Converter] => [`${dimension} ${spelling}`, convert]),
    ),
  ),
)
/** Their size depends on the air, the carrier or the army. They are known, so that they are refused and not overlooked. */
const UNFIXED = ['mach', 'mil', 'mils', 'dbsw', 'lambda', 'λ', 'wavelengths']
const SPELLINGS = new Set([
  ...UNFIXED,
  ...Object.values(UNITS).flatMap((units) => Object.keys(units).flatMap((key) => key.split(' '))),
])

const PER = '(?:\\s?/\\s?|[_ ]per[_ ]|_)'
const COMPOUNDS = Object.entries({
  dbsm: 'db\\s*\\(?\\s*(?:m\\^?2|sqm|sm)',
  m2: 'm\\^2|met(?:er|re)s?\\^?2|m\\*\\*2|sq\\.?[_ ]m|square[_ ]met(?:er|re)s?',
  dbsw: 'db\\s*\\(?\\s*(?:lambda|λ)\\^?2',
  cm2: 'cm\\^2',
  inch: '(?<=[([])in(?=[)\\]])',
  cmps: `cm${PER}s`,
  kmps: `km${PER}s`,
  kmh: `km${PER}hr?`,
  mps: `(?:m|met(?:er|re)s)${PER}s(?:ec|econd)?`,
  fpm: `ft${PER}min`,
  fps: `ft${PER}s`,
  vpm: 'v/m',
  us: '[µμ]s',
}).map(([word, forms]): [RegExp, string] => [new RegExp(`(?<![a-z])(?:${forms})(?![a-z])`, 'g'), word])

/** Lower case, with each unit as one plain word: "m/s" is "mps", and "dB(m^2)" "dbsm". */
export function spellUnit(text: string): string {
  const lower = text.toLowerCase().replaceAll('°', ' deg ')
  return COMPOUNDS.reduce((spelled, [forms, word]) => spelled.replace(forms, word), lower)
    .replace(/(?<=dbsm)\)$|\.$/, '')
    .trim()
}

export function isUnitSpelling(word: string | undefined): boolean {
  return word !== undefined && SPELLINGS.has(word)
}

export function converterOf(dimension: Dimension, spelling: string): Converter | undefined {
  return CONVERTERS.get(`${dimension} ${spelling}`)
}
