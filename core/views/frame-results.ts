import { budgetOf } from '../budget/budget'
import { withArena } from '../kernels/arena'
import type { Processing } from '../processing/settings'
import { frameAt, frameStart } from '../scenario/links'
import type { Scenario } from '../schema'
import { type Frame, FrameAnalysis, frameInfo, MappedFrame } from '../scoring/frame-analysis'
import { chainOf } from '../scoring/link-chain'
import type { TruthMark } from '../scoring/results'
import { byPower } from '../simulation/path-id'
import type { FrameResults } from './answers'
import { clutterView } from './clutter-view'
import { angleDopplerView, profileView, rangeAngleView, rangeDopplerView } from './map-views'
import { iqView, spectrumView } from './raw-views'
import type { FrameViews } from './requests'

const MOST_MARKS = 2000

/**
 * The scenario moved so that its frame under way at `time` (s) begins just then. At a frame's own start,
 * nothing moves, and a preview has the same noise and fluctuation as a run.
 */
export function previewAt(scenario: Scenario, time: number): { scenario: Scenario; frame: number } {
  const { timing } = scenario
  const frame = frameAt(timing, time)
  const start = timing.start + (time - frameStart(timing, frame))
  return { scenario: { ...scenario, timing: { ...timing, start } }, frame }
}

function truthMarks(analysis: FrameAnalysis): TruthMark[] {
  const detected = analysis.detectedEchoes()
  const marks = analysis.expectedEchoes.map((expected): TruthMark => {
    const { target, route, angleOfArrival, receivedPowerDbw } = expected.path
    return {
      target,
      route,
      range: analysis.rangeOf(expected.peakCell),
      dopplerShift: expected.frequency * analysis.chain.recording.schedule.prf,
      angleOfArrival,
      receivedPowerDbw,
      recorded: expected.recorded,
      detected: detected.has(expected),
    }
  })
  return marks.length > MOST_MARKS ? marks.sort(byPower).slice(0, MOST_MARKS) : marks
}

/** Every view that is asked for, from one processing of the frame. */
export function frameResults(source: Frame, processing: Processing, views: FrameViews): FrameResults {
  const { iq, spectrum, profile, rangeDoppler, rangeAngle, angleDoppler, detections, budget, clutter } = views
  const channel = processing.channel ?? 0
  return withArena((arena) => {
    const analysis =
      (profile || rangeDoppler || rangeAngle || angleDoppler || detections || budget || clutter) &&
      new FrameAnalysis(arena, source, processing)
    const results: FrameResults = {
      info: analysis?.info ?? frameInfo(source, chainOf(source.scenario, source.link, processing)),
      iq: iq && iqView(source, channel, iq),
      spectrum: spectrum && spectrumView(source, channel, spectrum),
    }
    if (!analysis) return results
    // Angles need every channel, even while the other views show one.
    const everyChannel = (): MappedFrame =>
      processing.channel === undefined
        ? analysis
        : new MappedFrame(
            arena,
            { ...source, earlier: [] },
            { ...processing, notch: analysis.chain.settings.notch, channel: undefined, beam: [0, 0] },
          )
    return {
      ...results,
      noise: analysis.noise,
      profile: profile && profileView(analysis, profile),
      rangeDoppler: rangeDoppler && rangeDopplerView(analysis, rangeDoppler),
      rangeAngle: rangeAngle && (results.info.channels > 1 ? rangeAngleView(everyChannel(), rangeAngle) : null),
      angleDoppler: angleDoppler && (results.info.channels > 1 ? angleDopplerView(everyChannel(), angleDoppler) : null),
      ...(detections && { detections: analysis.detections(), truth: truthMarks(analysis) }),
      budget: budget && budgetOf(analysis, budget.target, budget.route),
      clutter: clutter && clutterView(analysis, clutter),
    }
  })
}
