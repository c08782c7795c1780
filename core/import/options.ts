// What a file may leave unsaid. The command line makes a flag of each option, and the window a field.
import type { Unit } from '../schema/fields'

export const IMPORT_KINDS = ['antenna', 'signature', 'track', 'targets', 'waveform', 'spectrum', 'terrain'] as const
export type ImportKind = (typeof IMPORT_KINDS)[number]

export type OptionInfo = {
  title: string
  description: string
  choices?: readonly string[]
  /** The option is a quantity, such as "2.4 GHz", in this unit by default. */
  unit?: Unit
}

export const AXES = ['+x', '-x', '+y', '-y', '+z', '-z'] as const

export const IMPORT_OPTIONS = {
  member: { title: 'File in archive', description: 'Takes one file of an archive, by name or by number from 1' },
  sheet: { title: 'Sheet', description: 'Takes one sheet of a workbook, by name or by number from 1' },
  boresight: { title: 'Forward axis', description: "The file's axis along the boresight or the nose", choices: AXES },
  up: { title: 'Up axis', description: "The file's axis that points up", choices: AXES },
  azimuth: {
    title: 'Azimuth runs',
    description: 'The way that azimuth rises, seen from above',
    choices: ['anticlockwise', 'clockwise'],
  },
  gridRows: { title: 'Rows are', description: 'The angle down the side of a grid', choices: ['elevation', 'azimuth'] },
  gainUnit: { title: 'Gain unit', description: 'The unit of gains that have none', choices: ['dBi', 'dBd', 'linear'] },
  peakGain: { title: 'Peak gain', description: 'Shifts the pattern to peak at this gain', unit: 'dBi' },
  rcsUnit: { title: 'RCS unit', description: 'The unit of cross sections that have none', choices: ['dBsm', 'm2'] },
  frequency: { title: 'Frequency', description: "Takes the nearest of the file's frequencies", unit: 'Hz' },
  case: { title: 'Case', description: 'Takes one of several cases in the file, by name or by number from 1' },
  column: { title: 'Values from', description: 'The column or variable that holds the values' },
  origin: {
    title: 'Origin',
    description: 'Where the axes sit on the Earth: latitude, longitude and, if not 0, altitude',
  },
  radius: {
    title: 'Radius',
    description: 'How far terrain reaches each way from the origin; unset, over all its tiles',
    unit: 'm',
  },
  spacing: {
    title: 'Spacing',
    description: "The distance between terrain's heights; unset, that of the file",
    unit: 'm',
  },
  projection: {
    title: 'Projection',
    description: "What terrain's coordinates are: degrees, a UTM zone such as 32N, or a PROJ string",
  },
  voids: {
    title: 'Voids',
    description:
      "Fills terrain's missing heights, or takes them as sea; auto does so if they are large and have a low shore",
    choices: ['auto', 'fill', 'sea'],
  },
  belowSea: {
    title: 'Below the sea',
    description: "Keeps terrain's heights below 0 m as dry land, or raises them to the sea's surface",
    choices: ['keep', 'raise'],
  },
  lengthUnit: {
    title: 'Length unit',
    description: 'The unit of positions and ranges that have none; with deg, x is longitude and y latitude',
    choices: ['m', 'km', 'ft', 'nmi', 'deg'],
  },
  degreeUnit: {
    title: 'Latitude unit',
    description: 'The unit of latitudes and longitudes that have none',
    choices: ['deg', 'rad', 'ddmm', 'degE7', 'degE6', 'semicircles'],
  },
  altitudeUnit: {
    title: 'Altitude unit',
    description: 'The unit of altitudes that have none',
    choices: ['m', 'km', 'ft', 'cm', 'mm'],
  },
  speedUnit: { title: 'Speed unit', description: 'The unit of speeds that have none', choices: ['m/s', 'km/h', 'kt'] },
  timeUnit: {
    title: 'Time unit',
    description: 'The unit of times that have none',
    choices: ['s', 'ms', 'us', 'ns', 'min', 'h', 'days', 'hhmmss'],
  },
  dateOrder: { title: 'Date order', description: 'How to read 01/02/2024', choices: ['day-first', 'month-first'] },
  frameRate: { title: 'Frame rate', description: 'The frames in a second, where frames stand for times', unit: 'Hz' },
  speed: { title: 'Speed', description: 'The speed along a route that has no times', unit: 'm/s' },
  smooth: { title: 'Smooth over', description: 'Fits each fix to its neighbours within this time', unit: 's' },
  thin: { title: 'Thin to', description: 'Keeps one fix of a track in each interval of this length', unit: 's' },
  maxSpeed: {
    title: 'Fastest',
    description: 'The speed above which a leg of a track is taken to be false',
    unit: 'm/s',
  },
  datatype: {
    title: 'Sample type',
    description: 'How raw samples are stored (complex or real; float, integer or unsigned; bits; _be for big-endian)',
    choices: [
      'cf32',
      'cf64',
      'ci32',
      'ci16',
      'ci8',
      'cu16',
      'cu8',
      'rf32',
      'rf64',
      'ri16',
      'ri8',
      'ru8',
      'cf32_be',
      'ci16_be',
    ],
  },
  sampleRate: { title: 'Sample rate', description: "The waveform's sample rate", unit: 'Hz' },
  prf: { title: 'PRF', description: "The waveform's pulse repetition frequency", unit: 'Hz' },
  channel: { title: 'Channel', description: 'Takes one channel of several, by number from 1' },
  amplitude: {
    title: 'Amplitude',
    description: 'Keeps the samples as they are, or scales them to a peak of 1',
    choices: ['keep', 'normalize'],
  },
  carrier: { title: 'Carrier', description: "Is subtracted from a mask's frequencies", unit: 'Hz' },
  frequencyUnit: {
    title: 'Frequency unit',
    description: 'The unit of frequencies that have none',
    choices: ['Hz', 'kHz', 'MHz', 'GHz'],
  },
  decimal: { title: 'Decimal mark', description: 'How to read 1,234 and 1.234', choices: ['point', 'comma'] },
  encoding: { title: 'Encoding', description: 'The code page of text that is not Unicode, such as windows-1251' },
  columns: { title: 'Columns', description: "Names for all the columns, in place of the file's: time,lat,lon,alt_ft" },
} satisfies Record<string, OptionInfo>

export type OptionKey = keyof typeof IMPORT_OPTIONS
/** Each value is as a person typed it. */
export type ImportOptions = Partial<Record<OptionKey, string>>

export const OPTION_KEYS = Object.keys(IMPORT_OPTIONS) as OptionKey[]
