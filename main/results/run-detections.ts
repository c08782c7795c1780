import type { Processing } from '../../core/processing/settings'
import type { FrameResults } from '../../core/views/answers'
import type { FrameProcessor, OpenRun } from './frame-processor'
import { inOrder } from './in-order'

/** Each frame's detections, by link and then by frame. `ahead` frames are processed at a time. */
export async function* runDetections(
  processor: FrameProcessor,
  run: OpenRun,
  links: readonly string[],
  processing: Processing,
  ahead: number,
): AsyncGenerator<FrameResults> {
  for (const link of links) {
    const frames = Array(run.scenario.timing.frames).keys()
    const detect = (frame: number): Promise<FrameResults> =>
      processor.stored(run, frame, { link, processing }, { detections: true })
    yield* inOrder(frames, ahead, detect)
  }
}
