// Which frames a clutter map is made from (processing.md, "The clutter map"). It goes by the radar's own settings.
import { InputError } from '../errors'
import { checkFrameBytes } from '../processing/compressed-frame'
import type { Processing } from '../processing/settings'
import type { Link, Station } from '../scenario/links'
import type { Timing } from '../schema'
import { frameBytes } from '../scoring/link-chain'
import { isScanning, scanningBeamOf } from './scanning'

/** Beamwidths by which a frame of an earlier turn may point elsewhere. */
const MOST_OFFSET = 1 / 4

function moves({ platform: { waypoints, velocity = [0, 0, 0] } }: Station): boolean {
  return waypoints !== undefined || velocity.some((part) => part !== 0)
}

/** s in which a scan comes back to the same angle, going the same way. */
function periodOf({ sensor }: Station): number[] {
  const { scan } = sensor
  if (!scan || !isScanning(sensor)) return []
  return [(scan.sector ? 2 * Math.abs(scan.sector[1] - scan.sector[0]) : 360) / Math.abs(scan.rate)]
}

/** How many frames back each of so many turns is, not whole. */
function framesBack({ frameInterval }: Timing, { transmitter, receiver }: Link, turns: number): number[] {
  const [period] = [transmitter, receiver].flatMap(periodOf)
  return Array.from({ length: turns }, (_, turn) => ((turn + 1) * period) / frameInterval)
}

/** The first frame that has an earlier turn, for a link that scans. */
export function firstMappedFrame(timing: Timing, link: Link): number {
  return Math.round(framesBack(timing, link, 1)[0])
}

/** Why a run of this link can have no clutter map of so many turns. Undefined if it can. */
export function clutterMapFault(timing: Timing, link: Link, turns: number): string | undefined {
  const ends = [link.transmitter, link.receiver]
  const beam = scanningBeamOf(link)
  if (!beam) return 'found an antenna that does not scan, wanted one that turns or sweeps'
  const moving = ends.find(moves)
  if (moving) return `found "${moving.platform.id}" moving, wanted a radar that stands still`
  if (new Set(ends.flatMap(periodOf)).size > 1) return 'found two scans with different periods, wanted them in step'
  const back = framesBack(timing, link, turns).filter((frames) => Math.round(frames) < timing.frames)
  if (back.length === 0) {
    return beam.turns
      ? 'found a run of one turn or less, wanted two turns or more'
      : 'found a run of two sweeps or less, wanted three sweeps or more'
  }
  const step = (beam.extent * timing.frameInterval) / beam.passTime
  const offset = step * Math.max(...back.map((frames) => Math.abs(frames - Math.max(Math.round(frames), 1))))
  if (offset <= MOST_OFFSET * beam.beamwidth) return undefined
  return `found frames that point ${offset.toPrecision(2)}° from those of an earlier turn, wanted a whole number of frames in a turn`
}

/** The frames that point where `frame` does, latest first. None in the first turn, and undefined with no clutter map. */
export function earlierFrames(
  timing: Timing,
  link: Link,
  { clutterMap }: Processing,
  frame: number,
): number[] | undefined {
  if (clutterMap === undefined) return undefined
  const fault = clutterMapFault(timing, link, clutterMap)
  if (fault) throw new InputError(`the clutter map of "${link.id}": ${fault}`)
  const frames = framesBack(timing, link, clutterMap)
    .map((back) => frame - Math.round(back))
    .filter((earlier) => earlier >= 0)
  checkFrameBytes((frames.length + 1) * frameBytes(link))
  return frames
}
