// The routes for results. Each takes JSON and answers with a packet: read it with `unpack` of core/formats/packet.
// The work is done in the workers, and a request that the page aborts is dropped if it has not begun.

import type { CoverageViewInput } from '../../core/coverage/request'
import type { ProcessingInput } from '../../core/processing/settings'
import type { ScenarioInput } from '../../core/schema'
import type { FrameViewsInput, HistoryViewInput } from '../../core/views/requests'

/** A frame of a complete run, or a preview of one that begins at `time` (s), which is not stored. */
export type FrameSource = { run: string; frame: number } | { scenario: ScenarioInput; time: number }

/** POST /api/results/frame gives `FrameResults`. Ask for all views at once: the frame is processed once for them. */
export type FrameRequest = { source: FrameSource; link: string; processing?: ProcessingInput; views: FrameViewsInput }

/** POST /api/results/history gives a `History` of a complete run. It processes every frame asked for. */
export type HistoryRequest = { run: string; link: string; processing?: ProcessingInput; view: HistoryViewInput }

/** POST /api/results/coverage gives a `Coverage`. */
export type CoverageRequest = {
  scenario: ScenarioInput
  link: string
  processing?: ProcessingInput
  /** More links, to be shown together with that one. */
  others?: { link: string; processing?: ProcessingInput }[]
  view: CoverageViewInput
}
