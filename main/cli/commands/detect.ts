import type { Detection } from '../../../core/scoring/results'
import { FrameProcessor } from '../../results/frame-processor'
import { runDetections } from '../../results/run-detections'
import { WorkerPool } from '../../workers/pool'
import type { CommonOptions } from '../options'
import { printJson, printTable } from '../output'
import { type ProcessingFlags, processingOf } from '../processing-flags'
import { progressBar } from '../progress'
import { withStore } from '../with-store'

type DetectOptions = CommonOptions & ProcessingFlags & { link?: string; workers?: number; json?: boolean }

function printDetections(detections: readonly Detection[]): void {
  const fixed = (value: number | null | undefined, digits: number): string => value?.toFixed(digits) ?? '-'
  printTable(detections, [
    ['link', ({ link }) => link],
    ['frame', ({ frame }) => String(frame), 'right'],
    ['delay µs', ({ delay }) => fixed(delay * 1e6, 4), 'right'],
    ['Doppler Hz', ({ dopplerShift }) => fixed(dopplerShift, 1), 'right'],
    ['azimuth', ({ angleOfArrival }) => fixed(angleOfArrival?.[0], 1), 'right'],
    ['SNR dB', ({ snrDb }) => fixed(snrDb, 1), 'right'],
    ['target', ({ target }) => target ?? '-'],
    ['route', ({ route }) => route ?? '-'],
    ['range error m', ({ rangeError }) => fixed(rangeError, 2), 'right'],
    ['Doppler error Hz', ({ dopplerError }) => fixed(dopplerError, 1), 'right'],
  ])
}

export function main(id: string, options: DetectOptions): Promise<void> {
  const processing = processingOf(options)
  return withStore(options, async (store) => {
    const pool = new WorkerPool(options.workers)
    const processor = new FrameProcessor({ store, pool })
    const run = processor.open(id)
    const links = options.link === undefined ? run.links.map((link) => link.id) : [options.link]
    const frames: Detection[][] = []
    const bar = await progressBar()
    try {
      for await (const found of runDetections(processor, run, links, processing, pool.depth)) {
        frames.push(found)
        bar?.update(frames.length / (links.length * run.scenario.timing.frames))
      }
    } finally {
      bar?.stop()
      await pool.close()
    }
    if (options.json) printJson(frames.flat())
    else printDetections(frames.flat())
  })
}
