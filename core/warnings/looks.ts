// A run may have millions of pulses, so it is judged at a spread of them.
import type { BeamPattern } from '../antennas/beam'
import { azimuthOf, horizontalLength } from '../geometry/angles'
import { toLocal } from '../geometry/axes'
import { mountedState, scanAngle } from '../geometry/mount'
import type { FrameState } from '../geometry/trajectory'
import { DEGREE } from '../math/constants'
import { intervalOf } from '../math/grid'
import { modulo } from '../math/scalar'
import { set, type Vec3, vec3 } from '../math/vector'
import { frameStart, type Link } from '../scenario/links'
import type { Timing } from '../schema'
import type { EndModel } from '../simulation/link-model'

/** Geometry is taken at `time`. It stands for the pulses at `pulseTimes`, between which a scan moves on. */
export type Instant = { time: number; pulseTimes: number[] }

const MOST_PULSES = 4096
/** Steps by the golden ratio never fall in with a scan's period. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2

/** At most `most` frames, evenly spread from the first to the last. */
export function instantsOf(timing: Timing, link: Link, most: number): Instant[] {
  const { frames } = timing
  const count = Math.min(frames, most)
  const stride = count > 1 ? (frames - 1) / (count - 1) : 1
  const instants = Array.from(
    { length: count },
    (_, i): Instant => ({ time: frameStart(timing, Math.round(i * stride)), pulseTimes: [] }),
  )
  if (!link.transmitter.sensor.scan && !link.receiver.sensor.scan) return instants
  const { pulses } = link.transmitter.sensor
  const step = Math.ceil(pulses / Math.max(1, Math.floor(MOST_PULSES / frames)))
  for (let i = 0; i < Math.min(frames, MOST_PULSES); i++) {
    const frame = frames > MOST_PULSES ? Math.floor(modulo(i * GOLDEN_RATIO, 1) * frames) : i
    const { pulseTimes } = instants[Math.round(frame / stride)]
    for (let pulse = 0; pulse < pulses; pulse += step)
      pulseTimes.push(frameStart(timing, frame) + pulse / link.waveform.prf)
  }
  return instants
}

/** An antenna at one instant, with every angle that its scan takes about then. */
export class Look {
  /** The mount, before the scan turns it. */
  readonly state: FrameState
  /** Degrees, rising, with one more at each end to close the circle. */
  private readonly angles?: number[]
  private readonly local = vec3()

  constructor(
    { trajectory, mount }: EndModel,
    private readonly pattern: BeamPattern,
    { time, pulseTimes }: Instant,
  ) {
    const { mountingLocation, mountingAngles, scan } = mount
    this.state = mountedState(trajectory.at(time), { mountingLocation, mountingAngles }, time)
    if (!scan) return
    const angles = [time, ...pulseTimes].map((at) => modulo(scanAngle(scan, at), 360)).sort((a, b) => a - b)
    this.angles = [angles[angles.length - 1] - 360, ...angles, angles[0] + 360]
  }

  /** The field gain towards a global direction, as a share of the peak, at the scan's nearest angle. */
  share(direction: Vec3): number {
    const { angles, pattern } = this
    const local = toLocal(this.state.axes, direction, this.local)
    if (!angles) return pattern.gain(local) / pattern.peak
    const level = horizontalLength(local)
    const azimuth = azimuthOf(local)
    const wanted = modulo(azimuth - pattern.pointing[0], 360)
    const below = intervalOf(angles, wanted)
    const nearest = angles[wanted - angles[below] < angles[below + 1] - wanted ? below : below + 1]
    const off = (azimuth - nearest) * DEGREE
    return pattern.gain(set(local, level * Math.cos(off), level * Math.sin(off), local[2])) / pattern.peak
  }
}
