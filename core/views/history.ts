// A link's range profiles over many frames, against time or against where its antenna points.
import { receivePattern, transmitPattern } from '../antennas/beam'
import { InputError } from '../errors'
import { azimuthOf, directionOf } from '../geometry/angles'
import { toParent } from '../geometry/axes'

import { withArena } from '../kernels/arena'
import { modulo } from '../math/scalar'
import type { Processing } from '../processing/settings'
import { frameStart, type Link } from '../scenario/links'
import type { Scenario } from '../schema'
import { type Frame, MappedFrame } from '../scoring/frame-analysis'
import type { Axis, Sighting } from '../scoring/results'
import type { History } from './answers'
import { scanningAxes, sightingsOf, strongestSightings, turnsWithTransmitter } from './history-truth'
import { strongestBins } from './map-views'
import type { HistoryView } from './requests'
import { groupsOf } from './thinning'

/** Degrees to each side that one frame paints on a PPI, at most. */
const WIDEST_SPOKE = 5
/** Frames in which the truth is marked against time. More marks would hide the tracks. */
const MARKED_FRAMES = 6

/** One frame's part of a history. */
export type HistoryRow = { x: Axis; levels: Float32Array; noisePowerDbw: number; truth: Sighting[] }

export function historyRow(source: Frame, processing: Processing, { width, range }: HistoryView): HistoryRow {
  return withArena((arena) => {
    const mapped = new MappedFrame(arena, source, processing)
    const along = groupsOf(mapped.info.range, width, range)
    return {
      x: along.axis,
      levels: strongestBins(mapped, along),
      noisePowerDbw: mapped.levelOf(mapped.map.noise),
      truth: sightingsOf(mapped),
    }
  })
}

/** Gathers rows in any order. It holds only the grid, however many frames there are. */
export class HistoryBuilder {
  readonly firstFrame: number
  readonly endFrame: number
  private readonly y: Axis
  private readonly framesPerRow: number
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
    this.firstFrame = firstFrame
    this.endFrame = Math.min(firstFrame + frames, timing.frames)
    const times = groupsOf(
      { first: frameStart(timing, firstFrame), step: timing.frameInterval, count: this.endFrame - firstFrame },
      height,
    )
    this.framesPerRow = times.size
    this.y = view.against === 'time' ? times.axis : { first: -180, step: 360 / height, count: height }
  }

  add(frame: number, { x, levels, noisePowerDbw, truth }: HistoryRow): void {
    const { y, link } = this
    this.history ??= {
      x,
      y,
      values: new Float32Array(x.count * y.count).fill(Number.NaN),
      bistatic: !link.monostatic,
      noisePowerDbw,
      truth: [],
    }
    const stride = Math.ceil((this.endFrame - this.firstFrame) / MARKED_FRAMES)
    if (this.view.against === 'azimuth') this.history.truth = strongestSightings([...this.history.truth, ...truth])
    else if ((frame - this.firstFrame) % stride === Math.floor(stride / 2)) this.history.truth.push(...truth)
    const { values } = this.history
    this.history.noisePowerDbw = Math.max(this.history.noisePowerDbw, noisePowerDbw)
    for (const row of this.rowsOf(frame)) {
      for (let i = 0, at = row * x.count; i < x.count; i++, at++) if (!(values[at] >= levels[i])) values[at] = levels[i]
    }
  }

  result(): History {
    if (!this.history) throw new Error('a history needs at least one frame')
    this.history.truth.sort((a, b) => a.frame - b.frame)
    return this.history
  }

  private rowsOf(frame: number): number[] {
    const { scenario, link, y } = this
    if (this.view.against === 'time') return [Math.floor((frame - this.firstFrame) / this.framesPerRow)]
    const byTransmitter = turnsWithTransmitter(link)
    const { sensor } = byTransmitter ? link.transmitter : link.receiver
    const { pointing } = byTransmitter
      ? transmitPattern(sensor.antenna, link.wavelength)
      : receivePattern(link.receiveAntenna)
    const axes = scanningAxes(scenario, link, frame)
    const centre = (azimuthOf(toParent(axes, directionOf(pointing))) - y.first) / y.step
    const half = Math.min((Math.abs(sensor.scan?.rate ?? 0) * scenario.timing.frameInterval) / 2, WIDEST_SPOKE) / y.step
    const first = Math.min(Math.ceil(centre - half), Math.round(centre))
    const last = Math.max(Math.floor(centre + half), Math.round(centre))
    return Array.from({ length: last - first + 1 }, (_, i) => modulo(first + i, y.count))
  }
}
