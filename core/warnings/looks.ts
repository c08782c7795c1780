// A run may have millions of pulses, so it is judged at a spread of them.
import { type BeamPattern, receivePattern } from '../antennas/beam'
import { azimuthOf, directionOf, elevationOf, horizontalLength } from '../geometry/angles'
import { toLocal } from '../geometry/axes'
import { mountedState, scanAngle, scanPivot } from '../geometry/mount'
import type { FrameState } from '../geometry/trajectory'
import { DEGREE } from '../math/constants'
import { intervalOf } from '../math/grid'
import { modulo } from '../math/scalar'
import { set, type Vec3, vec3 } from '../math/vector'
import { type Link, pulseTime } from '../scenario/links'
import type { Scenario } from '../schema'
import type { EndModel } from '../simulation/link-model'

/** Geometry is taken at `time`, when a pulse leaves. It stands for the pulses at `pulseTimes`, between which a scan moves on. */
export type Instant = {
  time: number
  frame: number
  pulse: number
  /** Whether it is the only instant of its frame. */
  alone: boolean
  pulseTimes: number[]
}

const MOST_PULSES = 4096
/** Steps by the golden ratio never fall in with a scan's period. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2

/**
 * At most `most` instants, in order. They are the first pulses of frames spread evenly from the first frame to the
 * last, and their middle and last pulses too if there is room.
 */
export function instantsOf(scenario: Scenario, link: Link, most: number): Instant[] {
  const { frames } = scenario.timing
  const { pulses } = link.schedule
  const count = Math.min(frames, most)
  const stride = count > 1 ? (frames - 1) / (count - 1) : 1
  const taken = 3 * count <= most ? [...new Set([0, Math.floor(pulses / 2), pulses - 1])] : [0]
  const byFrame = Array.from({ length: count }, (_, i) => {
    const frame = Math.round(i * stride)
    const alone = taken.length === 1
    return taken.map(
      (pulse): Instant => ({ time: pulseTime(scenario, link, frame, pulse), frame, pulse, alone, pulseTimes: [] }),
    )
  })
  if (!link.transmitter.sensor.scan && !link.receiver.sensor.scan) return byFrame.flat()
  const step = Math.ceil(pulses / Math.max(1, Math.floor(MOST_PULSES / frames)))
  for (let i = 0; i < Math.min(frames, MOST_PULSES); i++) {
    const frame = frames > MOST_PULSES ? Math.floor(modulo(i * GOLDEN_RATIO, 1) * frames) : i
    const [{ pulseTimes }] = byFrame[Math.round(frame / stride)]
    for (let pulse = 0; pulse < pulses; pulse += step) pulseTimes.push(pulseTime(scenario, link, frame, pulse))
  }
  return byFrame.flat()
}

/** An antenna at one instant, with every angle that its scan takes about then. Directions given to it are global. */
export class Look {
  /** The mount at that instant. */
  readonly state: FrameState
  /** `angles` are in degrees, rising, with one more at each end to close the circle. */
  private readonly scan?: ReturnType<typeof scanPivot> & { angles: number[] }
  private readonly local = vec3()

  constructor(
    private readonly end: EndModel,
    private readonly pattern: BeamPattern,
    { time, pulseTimes }: Instant,
  ) {
    const { trajectory, mount } = end
    const body = trajectory.at(time)
    const { scan } = mount
    this.state = mountedState(body, mount, time)
    if (!scan) return
    const angles = [time, ...pulseTimes].map((at) => modulo(scanAngle(scan, at), 360)).sort((a, b) => a - b)
    this.scan = {
      ...scanPivot(body.axes, mount, pattern.pointing),
      angles: [angles[angles.length - 1] - 360, ...angles, angles[0] + 360],
    }
  }

  /** A direction in the mounting frame, at the instant itself. The vector is reused. */
  localNow(direction: Vec3): Vec3 {
    return toLocal(this.state.axes, direction, this.local)
  }

  /** The same at the scan's angle that brings the beam nearest to it. */
  localAtBest(direction: Vec3): Vec3 {
    if (!this.scan) return this.localNow(direction)
    const { pivot, carried, beamAzimuth, angles } = this.scan
    const local = toLocal(pivot, direction, this.local)
    const level = horizontalLength(local)
    const azimuth = azimuthOf(local)
    const wanted = modulo(azimuth - beamAzimuth, 360)
    const below = intervalOf(angles, wanted)
    const nearest = angles[wanted - angles[below] < angles[below + 1] - wanted ? below : below + 1]
    const off = (azimuth - nearest) * DEGREE
    return toLocal(carried, set(local, level * Math.cos(off), level * Math.sin(off), local[2]), local)
  }

  /** The field gain towards a direction in the mounting frame, as a share of the peak. */
  shareAt(local: Vec3): number {
    return this.pattern.gain(local) / this.pattern.peak
  }

  /** The same towards a global direction, at the scan's best angle. */
  share(direction: Vec3): number {
    return this.shareAt(this.localAtBest(direction))
  }

  /** As `share`, but the shaped part of a cosecant-squared beam is weak by design, and is held to its own level. */
  shareOfBeam(direction: Vec3): number {
    const { antenna } = this.end
    const local = this.localAtBest(direction)
    if (antenna.type !== 'cosecant-squared') return this.shareAt(local)
    const elevation = elevationOf(local)
    if (elevation < antenna.peakElevation || elevation > antenna.maximumElevation) return this.shareAt(local)
    const { gain, peak } = receivePattern(antenna)
    return (this.shareAt(local) * peak) / gain(directionOf([0, elevation]))
  }
}
