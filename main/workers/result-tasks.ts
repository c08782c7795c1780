// The workers' tasks for results.

import { coverageOf } from '../../core/coverage/coverage'
import type { Coverage, Rows } from '../../core/coverage/joining'
import type { CoverageView } from '../../core/coverage/request'
import type { Processing } from '../../core/processing/settings'
import type { Link } from '../../core/scenario/links'
import type { Scenario } from '../../core/schema'
import type { Frame } from '../../core/scoring/frame-analysis'
import { checkFrameSize } from '../../core/scoring/link-chain'
import { renderFrame } from '../../core/simulation/render-frame'
import type { FrameResults } from '../../core/views/answers'
import { frameResults, previewAt } from '../../core/views/frame-results'
import { type HistoryRow, historyRow } from '../../core/views/history'
import type { FrameViews, HistoryView } from '../../core/views/requests'

type Scene = { scenario: Scenario; link(id: string): Link }

/** A stored frame's samples, or the time (s) at which to render one. */
export type Samples = Pick<Frame, 'frame' | 'iq' | 'earlier'> | { time: number }

type Work<View> = { link: string; processing: Processing; view: View }

function frameOf(scene: Scene, id: string, samples: Samples): Frame {
  const link = scene.link(id)
  if ('iq' in samples) return { scenario: scene.scenario, link, ...samples }
  checkFrameSize(link)
  const { scenario, frame } = previewAt(scene.scenario, samples.time)
  return { scenario, link, frame, iq: renderFrame(scenario, link, frame) }
}

export const RESULT_TASKS = {
  frameResults(
    scene: Scene,
    { link, samples, processing, view }: Work<FrameViews> & { samples: Samples },
  ): FrameResults {
    return frameResults(frameOf(scene, link, samples), processing, view)
  },

  historyRow(scene: Scene, { link, samples, processing, view }: Work<HistoryView> & { samples: Samples }): HistoryRow {
    return historyRow(frameOf(scene, link, samples), processing, view)
  },

  coverage(scene: Scene, { link, processing, view, rows }: Work<CoverageView> & { rows: Rows }): Coverage {
    return coverageOf(scene.scenario, scene.link(link), processing, view, rows)
  },
}
