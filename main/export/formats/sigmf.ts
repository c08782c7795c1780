// A recording for each channel, with a capture for each pulse and an annotation for each echo.
// The fields of the `radar` namespace are defined in resources/radar.sigmf-ext.md.
import { createHash } from 'node:crypto'
import { formatJson } from '../../../core/formats/json'
import { placeOfPosition } from '../../../core/geometry/geodetic'
import { trajectoryOf } from '../../../core/geometry/trajectory'
import { clamp } from '../../../core/math/scalar'
import { frameStart, pulseTime } from '../../../core/scenario/links'
import { echoesInWindow } from '../../../core/simulation/folding'
import { readTruthRows } from '../../../core/simulation/truth-rows'
import { occupiedBand } from '../../../core/waveforms/occupied-band'
import { pulseLength } from '../../../core/waveforms/pulse'
import extensionText from '../../../resources/radar.sigmf-ext.md?raw'
import { VERSION } from '../../package-info'
import type { Cube } from '../cube'
import { indicesOf } from '../cut'
import { CONVENTIONS, scalarsOf } from '../dataset'
import { type ExportFile, joinTexts } from '../export-file'

const SIGMF_VERSION = '1.2.6'
const PART_NAMES = { targets: "targets' echoes", clutter: 'clutter', noise: 'noise', direct: 'direct path' }
const EXTENSIONS = [{ name: 'radar', version: '1.0.0', optional: true }]
/** Hz. SigMF's core fields hold no more; the carrier and the rate are in `radar` fields as well. */
const HIGHEST_FREQUENCY = 1e12

/** SigMF wants an extension defined in a file of this name, so the recordings take it with them. */
export const sharedFiles: ExportFile[] = [{ name: 'radar.sigmf-ext.md', content: () => [extensionText] }]

/** A file that knows its SHA-512 once it has been read. */
type HashedFile = ExportFile & { sha512: string }

function hashed(name: string, content: ExportFile['content']): HashedFile {
  const file: HashedFile = {
    name,
    sha512: '',
    async *content() {
      const hash = createHash('sha512')
      for await (const piece of content()) {
        hash.update(piece)
        yield piece
      }
      file.sha512 = hash.digest('hex')
    },
  }
  return file
}

function ifHeld<Fields extends Record<string, number>>(fields: Fields): Partial<Fields> {
  return Object.values(fields).every((frequency) => Math.abs(frequency) <= HIGHEST_FREQUENCY) ? fields : {}
}

function globalFields(cube: Cube, channel: number, sha512: string): object {
  const { link, shape, scenario } = cube
  const scalars = Object.entries(scalarsOf(cube)).map(([key, value]) => [
    `radar:${key.replace(/[A-Z]/g, '_$&').toLowerCase()}`,
    value,
  ])
  return {
    'core:datatype': 'cf32_le',
    'core:version': SIGMF_VERSION,
    ...ifHeld({ 'core:sample_rate': link.waveform.sampleRate }),
    'core:num_channels': 1,
    'core:sha512': sha512,
    'core:description': `Simulated ${cube.part ? PART_NAMES[cube.part] : 'returns'} of ${link.id}${scenario.name ? ` in ${scenario.name}` : ''}`,
    'core:recorder': `Radar Scenario Studio ${VERSION}`,
    ...(shape[1] > 1 && { 'core:collection': cube.stem }),
    'core:extensions': EXTENSIONS,
    'radar:link': link.id,
    'radar:channel': channel,
    'radar:frames': shape[0],
    'radar:pulses': shape[2],
    'radar:samples': shape[3],
    ...Object.fromEntries(scalars),
    'radar:waveform': link.waveform.type,
    'radar:pulse_samples': pulseLength(link.waveform),
    'radar:amplitude': CONVENTIONS.amplitude,
    'radar:doppler_sign': CONVENTIONS.doppler,
  }
}

/** Of the receiver's platform. SigMF's height is above the ellipsoid, which the scenario does not know, so none is given. */
function geolocation({ link, scenario }: Cube, time: number): object | undefined {
  if (!scenario.origin) return undefined
  const [latitude, longitude] = placeOfPosition(trajectoryOf(link.receiver.platform).at(time).position, scenario.origin)
  return { type: 'Point', coordinates: [longitude, latitude] }
}

function* captures(cube: Cube): Generator<object> {
  const { link, shape, scenario } = cube
  const { sampleRate } = link.waveform
  let start = 0
  for (const frame of indicesOf(cube, 'frame')) {
    const place = geolocation(cube, frameStart(scenario.timing, frame))
    for (const pulse of indicesOf(cube, 'pulse')) {
      // The stream is taken to begin with the run's first window.
      const index =
        Math.round((frame * scenario.timing.frameInterval + link.schedule.between(0, pulse)) * sampleRate) +
        cube.first[3]
      yield {
        'core:sample_start': start,
        ...(Number.isSafeInteger(index) && { 'core:global_index': index }),
        ...ifHeld({ 'core:frequency': link.transmitter.sensor.frequency }),
        'core:geolocation': place,
        'radar:frame': frame,
        'radar:pulse': pulse,
        'radar:pulse_time': pulseTime(scenario, link, frame, pulse),
      }
      start += shape[3]
    }
  }
}

function* annotations(cube: Cube): Generator<object> {
  const { link, first, shape } = cube
  const band = occupiedBand(link.waveform)
  const length = pulseLength(link.waveform)
  let captureStart = 0
  for (const frame of indicesOf(cube, 'frame')) {
    const paths = readTruthRows(cube.truthRows(frame)).filter(
      (path) =>
        path.receivedPowerDbw !== null && (!cube.part || cube.part === (path.target === null ? 'direct' : 'targets')),
    )
    for (const window of indicesOf(cube, 'pulse')) {
      const echoes = paths.flatMap((path) =>
        [...echoesInWindow(link, frame, path, window)].map((echo) => ({ path, echo })),
      )
      for (const { path, echo } of echoes.sort((a, b) => a.echo.start - b.echo.start)) {
        const [from, to] = [0, length].map((after) => clamp(Math.round(echo.start) + after - first[3], 0, shape[3]))
        if (from === to) continue
        const centre = link.transmitter.sensor.frequency + path.dopplerShift
        yield {
          'core:sample_start': captureStart + from,
          'core:sample_count': to - from,
          ...ifHeld({ 'core:freq_lower_edge': centre + band.lowest, 'core:freq_upper_edge': centre + band.highest }),
          'core:label': path.target ?? 'direct path',
          'radar:route': path.route,
          ...(echo.frame !== frame && { 'radar:frame': echo.frame }),
          ...(echo.pulse < 0 ? { 'radar:fill_pulse': -echo.pulse } : { 'radar:pulse': echo.pulse }),
          'radar:delay': echo.delay,
          'radar:doppler_shift': path.dopplerShift,
          'radar:received_power_dbw': path.receivedPowerDbw,
        }
      }
      captureStart += shape[3]
    }
  }
}

/** A JSON list with an entry on each line, which is never held whole. */
function* listed(key: string, entries: Iterable<object>): Generator<string> {
  yield `,\n  "${key}": [`
  let separator = ''
  for (const entry of entries) {
    yield `${separator}\n    ${JSON.stringify(entry)}`
    separator = ','
  }
  yield '\n  ]'
}

function* metadata(cube: Cube, channel: number, sha512: string): Generator<string> {
  yield JSON.stringify({ global: globalFields(cube, channel, sha512) }, null, 2).replace(/\n}$/, '')
  yield* listed('captures', captures(cube))
  yield* listed('annotations', annotations(cube))
  yield '\n}\n'
}

export function cubeFiles(cube: Cube): ExportFile[] {
  const [id, { shape }] = [cube.stem, cube.link]
  const isCollection = cube.shape[1] > 1
  const recordings = [...indicesOf(cube, 'channel')].map((channel) => {
    const name = isCollection ? `${id}-ch${String(channel).padStart(String(shape[1] - 1).length, '0')}` : id
    const data = hashed(`${name}.sigmf-data`, () => cube.pieces(channel))
    const meta = hashed(`${name}.sigmf-meta`, () => joinTexts(metadata(cube, channel, data.sha512)))
    return { name, data, meta }
  })
  const collection = (): object => ({
    'core:version': SIGMF_VERSION,
    'core:description': `The receiving channels of ${id}, in order`,
    'core:streams': recordings.map(({ name, meta }) => ({ name, hash: meta.sha512 })),
  })
  return [
    ...recordings.flatMap(({ data, meta }) => [data, meta]),
    ...(isCollection
      ? [{ name: `${id}.sigmf-collection`, content: () => [formatJson({ collection: collection() })] }]
      : []),
  ]
}
