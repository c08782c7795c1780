// A link's range profiles over many frames, against time or against where its antenna points.
import { InputError } from '../errors'
import { withArena } from '../kernels/arena'
import { modulo } from '../math/scalar'
import type { Processing } from '../processing/settings'
import { linkFigures } from '../scenario/figures'
import { frameStart, type Link } from '../scenario/links'
import type { Scenario } from '../schema'
import { type Frame, FrameAnalysis, MappedFrame } from '../scoring/frame-analysis'
import type { Axis, Sighting } from '../scoring/results'
import type { History } from './answers'
import { sightingsOf, strongestSightings } from './history-truth'
import { notchedPowers, strongestBins } from './map-views'
import { type Plot, plotsOf } from './plots'
import type { HistoryView } from './requests'
import { isScanning, ScanningBeam } from './scanning'
import { groupsOf } from './thinning'

/** Degrees to each side that one frame paints on a PPI, at most. */
const WIDEST_SPOKE = 5
/** Frames in which the truth is marked against time. More marks would hide the tracks. */
const MARKED_FRAMES = 6
/** In a crowd, the strongest that are kept: targets against time, and on a PPI its targets and each frame's detections. */
const MOST_TRACKS = 50
const MOST_MARKS = 500

/** One frame's part of a history. `unmarked` counts the targets of a crowd that `truth` leaves out. */
export type HistoryRow = {
  x: Axis
  levels: Float32Array
  noisePowerDbw: number
  truth: Sighting[]
  unmarked: number
  detections: Plot[]
}

export function historyRow(source: Frame, processing: Processing, { against, width, range }: HistoryView): HistoryRow {
  const { scenario, link } = source
  const beam = new ScanningBeam(link)
  const azimuth = beam.azimuthAt(frameStart(scenario.timing, source.frame) + link.schedule.middle)
  return withArena((arena) => {
    const analysis = against === 'azimuth' ? new FrameAnalysis(arena, source, processing) : undefined
    const mapped = analysis ?? new MappedFrame(arena, source, processing)
    const along = groupsOf(mapped.info.range, width, range)
    const truth = sightingsOf(mapped, beam)
    const most = analysis ? MOST_MARKS : MOST_TRACKS
    return {
      x: along.axis,
      levels: strongestBins(mapped, along, analysis && notchedPowers(analysis)),
      noisePowerDbw: mapped.levelOf(mapped.map.noise),
      truth: truth.slice(0, most),
      unmarked: Math.max(truth.length - most, 0),
      detections: (analysis?.detections() ?? [])
        .slice(0, MOST_MARKS)
        .map(({ frame, range, dopplerShift, snrDb, target, route, clutter }) => {
          return { frame, range, dopplerShift, snrDb, target, route, clutter, azimuth }
        }),
    }
  })
}

/** Gathers rows in any order. It holds only the grid, however many frames there are. */
export class HistoryBuilder {
  readonly firstFrame: number
  readonly endFrame: number
  private readonly y: Axis
  private readonly framesPerRow: number
  private readonly beam: ScanningBeam
  private readonly detections: Plot[] = []
  private history?: History

  constructor(
    private readonly scenario: Scenario,
    private readonly link: Link,
    private readonly view: HistoryView,
  ) {
    const { timing } = scenario
    const { firstFrame, frames = timing.frames, height } = view
    if (firstFrame >= timing.frames)
      throw new InputError(`firstFrame: found ${firstFrame}, wanted 0 to ${timing.frames - 1}`)
    this.beam = new ScanningBeam(link)
    this.firstFrame = firstFrame
    this.endFrame = Math.min(firstFrame + frames, timing.frames)
    const times = groupsOf(
      { first: frameStart(timing, firstFrame), step: timing.frameInterval, count: this.endFrame - firstFrame },
      height,
    )
    this.framesPerRow = times.size
    this.y = view.against === 'time' ? times.axis : { first: -180, step: 360 / height, count: height }
  }

  add(frame: number, { x, levels, noisePowerDbw, truth, unmarked, detections }: HistoryRow): void {
    const { y, link } = this
    this.history ??= {
      x,
      y,
      values: new Float32Array(x.count * y.count).fill(Number.NaN),
      bistatic: !link.monostatic,
      noisePowerDbw,
      rowFrames: new Float32Array(y.count).fill(Number.NaN),
      truth: [],
      unmarked,
      plots: [],
      detected: [],
    }
    this.history.unmarked = Math.max(this.history.unmarked, unmarked)
    this.detections.push(...detections)
    const stride = Math.ceil((this.endFrame - this.firstFrame) / MARKED_FRAMES)
    // A scanning beam is seldom on a target, so it is marked where it is painted best.
    if (this.view.against === 'azimuth' || isScanning(this.beam.station.sensor)) {
      const best = strongestSightings([...this.history.truth, ...truth])
      this.history.truth = best.slice(0, MOST_MARKS)
      this.history.unmarked = Math.max(this.history.unmarked, best.length - MOST_MARKS)
    } else if ((frame - this.firstFrame) % stride === Math.floor(stride / 2)) this.history.truth.push(...truth)
    const { values, rowFrames } = this.history
    this.history.noisePowerDbw = Math.max(this.history.noisePowerDbw, noisePowerDbw)
    for (const row of this.rowsOf(frame)) {
      if (!(rowFrames[row] <= frame)) rowFrames[row] = frame
      for (let i = 0, at = row * x.count; i < x.count; i++, at++) if (!(values[at] >= levels[i])) values[at] = levels[i]
    }
  }

  result(): History {
    if (!this.history) throw new Error('a history needs at least one frame')
    this.history.truth.sort((a, b) => a.frame - b.frame)
    const { beam, detections } = this
    const frames = this.endFrame - this.firstFrame
    const { frameInterval } = this.scenario.timing
    const resolution = linkFigures(this.link).rangeResolution
    const isWholeTurn = beam.turns && Math.abs(frames - beam.passTime / frameInterval) < 1
    return {
      ...this.history,
      plots: plotsOf(detections, { resolution, frameInterval, turn: isWholeTurn ? frames : undefined }),
      detected: [...new Set(detections.flatMap(({ target }) => target ?? []))].sort(),
    }
  }

  private rowsOf(frame: number): number[] {
    const { scenario, link, y } = this
    if (this.view.against === 'time') return [Math.floor((frame - this.firstFrame) / this.framesPerRow)]
    const { sensor } = this.beam.station
    const centre = (this.beam.azimuthAt(frameStart(scenario.timing, frame) + link.schedule.middle) - y.first) / y.step
    const half = Math.min((Math.abs(sensor.scan?.rate ?? 0) * scenario.timing.frameInterval) / 2, WIDEST_SPOKE) / y.step
    const first = Math.min(Math.ceil(centre - half), Math.round(centre))
    const last = Math.max(Math.floor(centre + half), Math.round(centre))
    return Array.from({ length: last - first + 1 }, (_, i) => modulo(first + i, y.count))
  }
}
