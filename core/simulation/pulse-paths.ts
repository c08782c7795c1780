import type { Arena } from '../kernels/arena'
import type { EchoPaths } from '../kernels/echo-paths'
import { INSTANTS, PathHistory } from '../kernels/path-history'
import { lerp } from '../math/scalar'
import { distance, norm } from '../math/vector'
import { changesEachPulse } from '../targets/fluctuation'
import type { PulseSchedule } from '../waveforms/schedule'
import type { EchoCollector } from './echo-collector'
import { knotsFor } from './held-passages'
import type { EndModel, TargetModel } from './link-model'
import type { Ends, PathTracer } from './tracer'

/** Pulses that one fit serves. */
const LONGEST_STRETCH = 72
/** With fewer pulses or targets than these, a fit saves nothing. */
const SHORTEST_STRETCH = 12
const FEWEST_TARGETS = 32
/** How far a target may move in a stretch, against its distance. The instants then see it 0.03° apart. */
const GREATEST_MOVE = 2e-3

/** The pulses of a frame that begins at `start` (s), up to `lastPulse`. */
export type PulseTrain = { schedule: PulseSchedule; start: number; lastPulse: number }

function isSteady({ trajectory, mount }: EndModel): boolean {
  return trajectory.isSteady && !mount.scan
}

/**
 * The paths of each pulse in turn. In a crowd, most change very little from one pulse to the next,
 * so they are traced at five instants of a stretch of pulses and interpolated. A target that is
 * near or turning, or whose gain is not smooth over the stretch, is traced at every pulse.
 */
export class PulsePaths {
  private readonly history?: PathHistory
  /** The pulses that the history spans. */
  private stretch = { first: 0, last: Number.NEGATIVE_INFINITY }
  private tracedEachPulse: readonly TargetModel[]

  constructor(
    arena: Arena,
    private readonly tracer: PathTracer,
    private readonly collector: EchoCollector,
    private readonly paths: EchoPaths,
    private readonly train: PulseTrain,
  ) {
    const { targets, transmitter, receiver } = tracer.link
    const { schedule } = train
    // The knots span the whole frame, so they do not depend on how it is cut into blocks.
    const last = schedule.pulses - 1
    tracer.holdTerrain(knotsFor(this.timeAt(0), this.timeAt(schedule.positionOf(last)), schedule.pulses))
    this.tracedEachPulse = targets
    if (targets.length >= FEWEST_TARGETS && isSteady(transmitter) && isSteady(receiver)) {
      this.history = new PathHistory(arena, tracer.capacity, paths.pulseLength)
    }
  }

  /** Fills the table with the paths of `pulse`. Pulses come in rising order. */
  trace(pulse: number): void {
    const { history, collector, paths } = this
    if (history && pulse > this.stretch.last) this.fit(history, pulse)
    const { schedule } = this.train
    const position = schedule.positionOf(pulse)
    if (history) {
      const [first, last] = [schedule.positionOf(this.stretch.first), schedule.positionOf(this.stretch.last)]
      history.interpolate((position - first) / (last - first), paths)
    } else paths.clear()
    collector.paths = paths
    collector.pulse = pulse
    this.tracer.trace(this.timeAt(position), collector, this.tracedEachPulse)
  }

  /** s, for a position in mean intervals from pulse 0. */
  private timeAt(position: number): number {
    const { schedule, start } = this.train
    return start + (schedule.startDelay + position / schedule.prf)
  }

  private fit(history: PathHistory, first: number): void {
    const { tracer } = this
    const { schedule, lastPulse } = this.train
    const left = lastPulse - first + 1
    const pulses = Math.ceil(left / Math.ceil(left / LONGEST_STRETCH))
    const last = first + pulses - 1
    this.stretch = { first, last }
    history.clear()
    this.tracedEachPulse = tracer.link.targets
    if (pulses < SHORTEST_STRETCH) return
    const [from, to] = [schedule.positionOf(first), schedule.positionOf(last)]
    const instants = history.instants.map((_, i) => tracer.endsAt(this.timeAt(lerp(from, to, i / (INSTANTS - 1)))))
    this.tracedEachPulse = tracer.link.targets.filter((target) => !this.fitTarget(history, target, instants))
  }

  private fitTarget(history: PathHistory, target: TargetModel, instants: readonly Ends[]): boolean {
    if (!target.trajectory.isSteady || changesEachPulse(target.fluctuation)) return false
    const { time, transmitter, receiver } = instants[0]
    const { position, velocity } = target.trajectory.at(time)
    const speed = norm(velocity) + Math.max(norm(transmitter.velocity), norm(receiver.velocity))
    const nearest = Math.min(distance(position, transmitter.position), distance(position, receiver.position))
    if (speed * (instants[INSTANTS - 1].time - time) > GREATEST_MOVE * nearest) return false
    for (let i = 0; i < INSTANTS; i++) {
      this.collector.paths = history.instants[i]
      this.tracer.traceTarget(target, instants[i], this.collector)
    }
    return history.keepIfSmooth()
  }
}
