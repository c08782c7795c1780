import type { Processing } from '../../core/processing/settings'
import type { Detection } from '../../core/scoring/results'
import type { FrameResults } from '../../core/views/answers'
import type { Analyst, OpenRun } from './analyst'
import { inOrder } from './in-order'

/** Each frame's detections, by link and then by frame. `ahead` frames are processed at a time. */
export async function* runDetections(
  analyst: Analyst,
  run: OpenRun,
  links: readonly string[],
  processing: Processing,
  ahead: number,
): AsyncGenerator<Detection[]> {
  for (const link of links) {
    const frames = Array(run.scenario.timing.frames).keys()
    const detect = (frame: number): Promise<FrameResults> =>
      analyst.stored(run, frame, { link, processing }, { detections: true })
    for await (const { detections = [] } of inOrder(frames, ahead, detect)) yield detections
  }
}
