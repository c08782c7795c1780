import type { Detection, FrameInfo } from '../../../core/scoring/results'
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
  const hasClutter = detections.some(({ clutter }) => clutter)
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
    ...(hasClutter ? [['clutter', ({ clutter }: Detection): string => clutter ?? '-'] as const] : []),
  ])
}

/** Where a notch that follows the clutter was put. */
function notchNote(link: string, notches: readonly FrameInfo['notch'][]): string {
  const shifts = notches.flatMap((notch) => (notch?.by === 'clutter' ? notch.dopplerShift : [])).sort((a, b) => a - b)
  const span = [...new Set([shifts[0], shifts.at(-1)].map((shift) => shift?.toFixed(0)))].join(' to ')
  const parts = [
    shifts.length > 0 && `on the clutter, at ${span} Hz`,
    shifts.length < notches.length &&
      `at 0 Hz where no clutter was found, in ${notches.length - shifts.length} of ${notches.length} frames`,
  ]
  return `${link}: the notch is ${parts.filter(Boolean).join(', and ')}.`
}

export function main(id: string, options: DetectOptions): Promise<void> {
  const processing = processingOf(options)
  return withStore(options, async (store) => {
    const pool = new WorkerPool(options.workers)
    const processor = new FrameProcessor({ store, pool })
    const run = processor.open(id)
    const links = options.link === undefined ? run.links.map((link) => link.id) : [options.link]
    const frames: Detection[][] = []
    const notches = new Map(links.map((link): [string, FrameInfo['notch'][]] => [link, []]))
    const bar = await progressBar()
    try {
      for await (const { detections = [], info } of runDetections(processor, run, links, processing, pool.depth)) {
        frames.push(detections)
        if (processing.notch === 'clutter') notches.get(info.link)?.push(info.notch)
        bar?.update(frames.length / (links.length * run.scenario.timing.frames))
      }
    } finally {
      bar?.stop()
      await pool.close()
    }
    for (const [link, found] of notches) if (found.length > 0) console.error(notchNote(link, found))
    if (options.json) printJson(frames.flat())
    else printDetections(frames.flat())
  })
}
