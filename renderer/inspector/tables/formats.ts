// How each table of the scenario is laid out in a sheet, and read back from one.
import { InputError } from '../../../core/errors'
import type { Antenna, Platform, Signature, Waveform } from '../../../core/schema'
import type { Unit } from '../../../core/schema/fields'
import { parseQuantity } from '../../../core/text/quantity'
import { counted } from '../../ui/text'
import type { Layer, Place, Sheet } from './sheet'

type Heading = { title: string; unit?: Unit }

/** A layer in numbers. In a grid, `rows` and `columns` are its axes and `values` leaves them out. */
type Numbers = { key: number[]; rows: number[]; columns: number[]; values: number[][] }

export type TableFormat<T = never> = {
  title: string
  help: string
  /** The fields of the holder that the table stands for. */
  keys: readonly string[]
  /** A list's columns; or a grid's row axis, column axis and values. */
  headings: readonly Heading[]
  isGrid: boolean
  /** The names of a fixed set of layers. */
  layerNames?: readonly string[]
  /** For layers that can be added: what tells them apart. A lone layer may go without, if `optional`. */
  layerKey?: { noun: string; parts: readonly Heading[]; optional?: boolean }
  read(holder: T): Partial<Numbers>[]
  write(layers: Numbers[]): Record<string, unknown>
}

/** A cell that holds no number. */
export class CellError extends InputError {
  constructor(
    message: string,
    readonly layer: number,
    readonly place: Place,
  ) {
    super(message)
  }
}

type Typed<T, Type> = Extract<T, { type: Type }>

function angleGrid(title: string, unit: Unit): Pick<TableFormat, 'headings' | 'isGrid'> {
  return {
    isGrid: true,
    headings: [
      { title: 'Elevation', unit: '°' },
      { title: 'Azimuth', unit: '°' },
      { title, unit },
    ],
  }
}

const GAIN: TableFormat<Typed<Antenna, 'table'>> = {
  title: 'Gain table',
  help: 'Gain in dBi, with azimuths across and elevations down. Nothing is sent or heard outside the grid.',
  keys: ['azimuth', 'elevation', 'gainDbi'],
  ...angleGrid('Gain', 'dBi'),
  read: ({ azimuth, elevation, gainDbi }) => [{ rows: elevation, columns: azimuth, values: gainDbi }],
  write: ([{ rows, columns, values }]) => ({ azimuth: columns, elevation: rows, gainDbi: values }),
}

const PATTERN: TableFormat<Typed<Signature, 'pattern'>> = {
  title: 'RCS table',
  help: "RCS in dBsm, with azimuths across and elevations down, in the target's own axes.",
  keys: ['azimuth', 'elevation', 'frequency', 'rcsDbsm'],
  ...angleGrid('RCS', 'dBsm'),
  layerKey: { noun: 'frequency', parts: [{ title: 'Frequency', unit: 'Hz' }], optional: true },
  read: ({ azimuth, elevation, frequency, rcsDbsm }) =>
    ((frequency ? rcsDbsm : [rcsDbsm]) as number[][][]).map((values, index) => ({
      key: frequency?.slice(index, index + 1),
      rows: elevation,
      columns: azimuth,
      values,
    })),
  write: (layers) => {
    const [{ key, rows, columns, values }] = layers
    const frequency = key.length > 0 ? layers.map((layer) => layer.key[0]) : undefined
    return {
      azimuth: columns,
      elevation: rows,
      frequency,
      rcsDbsm: frequency ? layers.map((layer) => layer.values) : values,
    }
  },
}

const BISTATIC: TableFormat<Typed<Signature, 'bistatic'>> = {
  title: 'RCS tables',
  help: 'RCS in dBsm, with receive azimuths across and transmit azimuths down, for each pair of elevations.',
  keys: ['transmitAzimuth', 'receiveAzimuth', 'elevationPairs', 'rcsDbsm'],
  isGrid: true,
  headings: [
    { title: 'Tx azimuth', unit: '°' },
    { title: 'Rx azimuth', unit: '°' },
    { title: 'RCS', unit: 'dBsm' },
  ],
  layerKey: {
    noun: 'pair',
    parts: [
      { title: 'Transmit elevation', unit: '°' },
      { title: 'Receive elevation', unit: '°' },
    ],
  },
  read: ({ transmitAzimuth, receiveAzimuth, elevationPairs, rcsDbsm }) =>
    rcsDbsm.map((values, index) => ({
      key: [...elevationPairs[index]],
      rows: transmitAzimuth,
      columns: receiveAzimuth,
      values,
    })),
  write: (layers) => ({
    transmitAzimuth: layers[0].rows,
    receiveAzimuth: layers[0].columns,
    elevationPairs: layers.map(({ key }) => key),
    rcsDbsm: layers.map(({ values }) => values),
  }),
}

const SCATTERING: TableFormat<Typed<Signature, 'scattering'>> = {
  title: 'Matrix tables',
  help: 'Amplitudes in metres, whose squares are the RCS, with azimuths across and elevations down.',
  keys: ['azimuth', 'elevation', 'shh', 'shv', 'svv'],
  ...angleGrid('Amplitude', 'm'),
  layerNames: ['HH', 'HV', 'VV'].flatMap((term) => [`${term}, real part`, `${term}, imaginary part`]),
  read: ({ azimuth, elevation, shh, shv, svv }) =>
    [shh, shv, svv].flatMap(({ re, im }) => [re, im]).map((values) => ({ rows: elevation, columns: azimuth, values })),
  write: (layers) => {
    const term = (first: number): object => ({ re: layers[first].values, im: layers[first + 1].values })
    return { azimuth: layers[0].columns, elevation: layers[0].rows, shh: term(0), shv: term(2), svv: term(4) }
  },
}

const MASK: TableFormat<Typed<Waveform, 'shaped'>> = {
  title: 'Spectrum mask',
  help: 'Bounds on the spectrum at rising frequencies from the carrier, joined by straight lines.',
  keys: ['spectrum'],
  isGrid: false,
  headings: [
    { title: 'Frequency', unit: 'Hz' },
    { title: 'Lower', unit: 'dB' },
    { title: 'Upper', unit: 'dB' },
  ],
  read: ({ spectrum }) => [
    { values: spectrum.map(({ frequency, lowerDb, upperDb }) => [frequency, lowerDb, upperDb]) },
  ],
  write: ([{ values }]) => ({
    spectrum: values.map(([frequency, lowerDb, upperDb]) => ({ frequency, lowerDb, upperDb })),
  }),
}

const SAMPLES: TableFormat<Typed<Waveform, 'samples'>> = {
  title: 'Samples',
  help: 'The pulse, one complex sample a row. A magnitude of 1 is the peak power.',
  keys: ['re', 'im'],
  isGrid: false,
  headings: [{ title: 'I' }, { title: 'Q' }],
  read: ({ re, im }) => [{ values: re.map((real, index) => [real, im[index]]) }],
  write: ([{ values }]) => ({ re: values.map(([re]) => re), im: values.map(([, im]) => im) }),
}

export const WAYPOINT_TABLE: TableFormat<Platform> = {
  title: 'Waypoints',
  help: 'Where the platform is at rising times: east, north and height.',
  keys: ['waypoints'],
  isGrid: false,
  headings: [{ title: 'Time', unit: 's' }, ...['x', 'y', 'z'].map((title): Heading => ({ title, unit: 'm' }))],
  read: ({ waypoints = [] }) => [{ values: waypoints.map(({ time, position }) => [time, ...position]) }],
  write: ([{ values }]) => ({ waypoints: values.map(([time, ...position]) => ({ time, position })) }),
}

const FORMATS: Record<string, TableFormat> = {
  'antenna table': GAIN,
  'signature pattern': PATTERN,
  'signature bistatic': BISTATIC,
  'signature scattering': SCATTERING,
  'waveform shaped': MASK,
  'waveform samples': SAMPLES,
}

export function tableFormatOf(kind: string, holder: object): TableFormat | undefined {
  return FORMATS[`${kind} ${Reflect.get(holder, 'type')}`]
}

/** "17 × 14", or "4 rows". */
export function describeTable(format: TableFormat, holder: unknown): string {
  const layers = format.read(holder as never)
  const { values = [] } = layers[0]
  if (!format.isGrid) return counted(values.length, 'row')
  return `${values[0].length} × ${values.length}${layers.length > 1 ? `, ${layers.length} tables` : ''}`
}

export function sheetOf(format: TableFormat, holder: unknown): Sheet {
  const layers = format.read(holder as never).map(({ key, rows = [], columns = [], values = [] }): Layer => {
    const cells = format.isGrid ? [['', ...columns], ...values.map((line, row) => [rows[row], ...line])] : values
    return {
      key: (format.layerKey?.parts ?? []).map((_, part) => String(key?.[part] ?? '')),
      cells: cells.map((line) => line.map(String)),
    }
  })
  return { isGrid: format.isGrid, layers }
}

function numbersOf(format: TableFormat, { key, cells }: Layer, layer: number, alone: boolean): Numbers {
  const { isGrid, headings, layerKey } = format
  const read = (text: string, { title, unit }: Heading, place: Place): number => {
    try {
      return parseQuantity(text, unit)
    } catch (error) {
      throw error instanceof InputError ? new CellError(`${title}: ${error.message}`, layer, place) : error
    }
  }
  const all = cells.map((line, row) =>
    line.map((text, column) => {
      if (!isGrid) return read(text, headings[column], { row, column })
      return row + column === 0 ? 0 : read(text, headings[column === 0 ? 0 : row === 0 ? 1 : 2], { row, column })
    }),
  )
  const keyless = !layerKey || (layerKey.optional && alone && !key[0].trim())
  const numbers = {
    key: keyless ? [] : layerKey.parts.map((part, index) => read(key[index], part, { row: 0, column: 0 })),
  }
  if (!isGrid) return { ...numbers, rows: [], columns: [], values: all }
  const [[, ...columns], ...lines] = all
  return { ...numbers, columns, rows: lines.map(([axis]) => axis), values: lines.map((line) => line.slice(1)) }
}

/** The holder's fields as the sheet gives them. Throws a `CellError` at the first cell that is not a number. */
export function fieldsOf(format: TableFormat, { layers }: Sheet): Record<string, unknown> {
  return format.write(layers.map((layer, index) => numbersOf(format, layer, index, layers.length === 1)))
}
