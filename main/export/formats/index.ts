// The formats of an export. To add one, write its module and give it a line here.
import { InputError } from '../../../core/errors'
import { MAT_MOST_DATA_BYTES } from '../../../core/formats/mat'
import { BYTES_PER_SAMPLE } from '../../../core/math/complex'
import { cubeBytes } from '../../../core/scenario/links'
import { describeChoices } from '../../../core/text/explain'
import type { Cube } from '../cube'
import type { Extent } from '../cut'
import type { ExportFile } from '../export-file'

/** Single-precision numbers in row-major order. `pieces` may be called more than once. */
export type ExportArray = {
  /** The file's name, without its extension. */
  stem: string
  variable: string
  shape: readonly number[]
  axes: readonly string[]
  complex: boolean
  /** For the formats that have room for them. */
  scalars: Readonly<Record<string, number>>
  pieces(): Iterable<Uint8Array> | AsyncIterable<Uint8Array>
}

/** A format holds any array, or else has a layout of its own for I/Q. `sharedFiles` are written once, for all links. */
export type Writer = ({ arrayFile(array: ExportArray): ExportFile } | { cubeFiles(cube: Cube): ExportFile[] }) & {
  sharedFiles?: ExportFile[]
}

type Format = {
  title: string
  /** Who reads it. */
  readers: string
  /** Roughly, on the disk. */
  bytesPerSample?: number
  /** Roughly, the text that it keeps about each channel, each window, and each echo in a window. */
  metadataBytes?: { channel: number; window: number; echo: number }
  /** For each link. */
  limit?: { samples: number; reason: string }
  load(): Promise<Writer>
}

const TABLE = {
  npy: { title: 'NumPy', readers: 'Python', load: () => import('./npy') },
  mat: {
    title: 'MAT-file',
    readers: 'MATLAB, Octave, SciPy',
    limit: { samples: MAT_MOST_DATA_BYTES / BYTES_PER_SAMPLE, reason: 'a MATLAB variable must be under 2 GiB' },
    load: () => import('./mat'),
  },
  h5: { title: 'HDF5', readers: 'h5py, MATLAB, most languages', load: () => import('./h5') },
  sigmf: {
    title: 'SigMF',
    readers: 'SDR tools',
    metadataBytes: { channel: 2 ** 13, window: 240, echo: 350 },
    load: () => import('./sigmf'),
  },
  csv: {
    title: 'CSV',
    readers: 'Spreadsheets, for small cuts',
    bytesPerSample: 60,
    limit: { samples: 2 ** 20 - 1, reason: 'a spreadsheet has no more rows' },
    load: () => import('./csv'),
  },
} satisfies Record<string, Format>

export type FormatId = keyof typeof TABLE

export const FORMATS: Record<FormatId, Format> = TABLE
export const FORMAT_IDS = Object.keys(FORMATS) as FormatId[]

export function formatNamed(name: string = 'npy'): FormatId {
  const id = FORMAT_IDS.find((known) => known === name)
  if (id) return id
  throw new InputError(`found the format "${name}", wanted ${describeChoices(name, FORMAT_IDS)}`)
}

function samplesIn({ shape }: Extent): number {
  return cubeBytes(shape) / BYTES_PER_SAMPLE
}

/** Roughly what a link's I/Q files take on the disk, if each of `paths` reaches every window. */
export function iqFileBytes(format: FormatId, extent: Extent, paths: number): number {
  const { bytesPerSample = BYTES_PER_SAMPLE, metadataBytes } = FORMATS[format]
  const iq = samplesIn(extent) * bytesPerSample
  if (!metadataBytes) return iq
  const [frames, channels, pulses, samples] = extent.shape
  const { prf, sampleRate } = extent.link.waveform
  // A window that is longer than the pulse interval holds a path's echoes of several pulses.
  const echoes = paths * Math.max(1, (samples * prf) / sampleRate)
  const { channel, window, echo } = metadataBytes
  return iq + channels * (channel + frames * pulses * (window + echoes * echo))
}

/** Refuses I/Q that is too large for the format, and names the formats that will do. */
export function checkFits(format: FormatId, extents: readonly Extent[]): void {
  const tooLarge = (id: FormatId): Extent | undefined =>
    extents.find((extent) => samplesIn(extent) > (FORMATS[id].limit?.samples ?? Number.POSITIVE_INFINITY))
  const extent = tooLarge(format)
  const { limit } = FORMATS[format]
  if (!extent || !limit) return
  const [found, most] = [samplesIn(extent), limit.samples].map((count) => count.toLocaleString('en'))
  const others = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(FORMAT_IDS.filter((id) => !tooLarge(id)))
  throw new InputError(
    `"${extent.link.id}" is too large for ${format}: found ${found} samples, wanted at most ${most}, as ${limit.reason}; use ${others}, or export fewer frames or pulses`,
  )
}
