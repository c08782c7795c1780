// What processing can add to an export: detections and range-Doppler maps. Both are of whole frames.

import { bytesOf } from '../../core/formats/bytes'
import { csvLine } from '../../core/formats/csv'
import { type Processing, processingSchema } from '../../core/processing/settings'
import { frameInfo } from '../../core/scoring/frame-analysis'
import { chainOf, checkFrameSize } from '../../core/scoring/link-chain'
import type { Detection } from '../../core/scoring/results'
import type { FrameResults } from '../../core/views/answers'
import { earlierFrames } from '../../core/views/earlier-turns'
import type { FrameViews } from '../../core/views/requests'
import { FrameProcessor } from '../results/frame-processor'
import { inOrder } from '../results/in-order'
import type { Engine } from '../runs/run-job'
import type { Cube } from './cube'
import { indicesOf } from './cut'
import type { ExportFile } from './export-file'
import type { ExportArray } from './formats'

const DETECTION_COLUMNS = [
  ...['link', 'delay', 'range', 'dopplerShift', 'snrDb', 'cellSnrDb', 'powerDbw', 'target', 'route'],
  ...['delayError', 'rangeError', 'dopplerError'],
] as const satisfies (keyof Detection)[]

const WHOLE_MAP: FrameViews = { rangeDoppler: { width: Number.POSITIVE_INFINITY, height: Number.POSITIVE_INFINITY } }

export class Products {
  readonly processing: Processing
  private readonly processor: FrameProcessor

  /** Settings that a link cannot take are refused here. */
  constructor(
    private readonly engine: Engine,
    private readonly run: () => string,
    private readonly cubes: readonly Cube[],
    processing?: Processing,
  ) {
    this.processing = processing ?? processingSchema.parse({})
    this.processor = new FrameProcessor(engine)
    for (const { scenario, link } of cubes) {
      checkFrameSize(link)
      chainOf(scenario, link, this.processing)
      earlierFrames(scenario.timing, link, this.processing, scenario.timing.frames - 1)
    }
  }

  detections(): ExportFile {
    return { name: 'detections.csv', content: () => this.detectionLines() }
  }

  /** dBW, as (frame, doppler, range). */
  maps(cube: Cube): ExportArray {
    const { scenario, link, shape } = cube
    const { range, doppler } = frameInfo({ scenario, link, frame: 0 }, chainOf(scenario, link, this.processing))
    const results = (): AsyncIterable<FrameResults> => this.frames(cube, WHOLE_MAP)
    return {
      stem: `${link.id}.maps`,
      variable: 'powerDbw',
      shape: [shape[0], doppler.count, range.count],
      axes: ['frame', 'doppler', 'range'],
      complex: false,
      scalars: {
        firstRange: range.first,
        rangeStep: range.step,
        firstDoppler: doppler.first,
        dopplerStep: doppler.step,
      },
      async *pieces() {
        for await (const { rangeDoppler } of results()) if (rangeDoppler) yield bytesOf(rangeDoppler.values)
      },
    }
  }

  private async *detectionLines(): AsyncGenerator<string> {
    yield csvLine([
      'frame',
      'time',
      ...DETECTION_COLUMNS,
      'angleOfArrivalAzimuth',
      'angleOfArrivalElevation',
      'clutter',
    ])
    for (const cube of this.cubes) {
      for await (const { detections = [], info } of this.frames(cube, { detections: true })) {
        const when = [info.frame, info.time]
        const lineOf = (found: Detection): string =>
          csvLine([
            ...when,
            ...DETECTION_COLUMNS.map((column) => found[column]),
            ...(found.angleOfArrival ?? [null, null]),
            found.clutter,
          ])
        yield detections.map(lineOf).join('')
      }
    }
  }

  private frames(cube: Cube, views: FrameViews): AsyncGenerator<FrameResults> {
    const run = this.processor.open(this.run())
    const subject = { link: cube.link.id, processing: this.processing }
    return inOrder(indicesOf(cube, 'frame'), this.engine.pool.size, (frame) =>
      this.processor.stored(run, frame, subject, views),
    )
  }
}
