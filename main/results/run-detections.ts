import type { Detection } from '../../core/analysis/results'
import type { Processing } from '../../core/processing/settings'
import type { Analyst, OpenRun } from './analyst'

/** Each frame's detections, by link and then by frame. `ahead` frames are processed at a time. */
export async function* runDetections(
  analyst: Analyst,
  run: OpenRun,
  links: readonly string[],
  processing: Processing,
  ahead: number,
): AsyncGenerator<Detection[]> {
  const pending: Promise<Detection[]>[] = []
  for (const link of links) {
    for (let frame = 0; frame < run.scenario.timing.frames; frame++) {
      const found = analyst
        .stored(run, frame, { link, processing }, { detections: true })
        .then(({ detections = [] }) => detections)
      // A failure is thrown when its turn comes, not before.
      found.catch(() => {})
      if (pending.push(found) >= ahead) yield await pending.splice(0, 1)[0]
    }
  }
  for (const found of pending) yield await found
}
