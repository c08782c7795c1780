import type { Link } from '../scenario/links'
import type { Scenario } from '../schema'
import { linkModelOf } from './link-model'
import type { PathId } from './path-id'
import { addLegs, type PathLeg, type Way, waysOfPath } from './path-legs'
import { type PathRecord, routeOf, toRecord } from './path-record'
import { type Ends, type PathSink, PathTracer, type TracedPath } from './tracer'

type Traced = {
  /** All that a link's paths depend on, apart from its targets. */
  setting: readonly unknown[]
  tracer: PathTracer
  ends: Ends
  records: PathRecord[]
  legs: PathLeg[]
  /** Where each target's records start, and then where the last one's end; and the same for the legs. */
  recordBounds: number[]
  legBounds: number[]
}

/** Adds the entries of one target, the `index`th, to `list`. */
function carryOver<T>(list: T[], known: readonly T[], bounds: readonly number[], index: number): void {
  for (let at = bounds[index]; at < bounds[index + 1]; at++) list.push(known[at])
}

function trace(scenario: Scenario, time: number, link: Link, before?: Traced): Traced {
  const setting = [time, scenario.environment, link.transmitter.platform, link.receiver.platform]
  const known = before?.setting.every((part, i) => part === setting[i]) ? before : undefined
  const tracer = new PathTracer(linkModelOf(scenario, link))
  const ends = tracer.endsAt(time)
  const isMonostatic = link.transmitter.sensor === link.receiver.sensor
  const records: PathRecord[] = []
  const legs: PathLeg[] = []
  const sink: PathSink = {
    take(path) {
      const record = toRecord(link.id, tracer, path, time)
      records.push(record)
      addLegs(legs, record, path, ends, tracer.medium.earth, isMonostatic)
    },
  }
  tracer.trace(time, sink, [])
  const [recordBounds, legBounds] = [[records.length], [legs.length]]
  tracer.link.targets.forEach((target, i) => {
    if (known?.tracer.link.targets[i] === target) {
      carryOver(records, known.records, known.recordBounds, i)
      carryOver(legs, known.legs, known.legBounds, i)
    } else tracer.traceTarget(target, ends, sink)
    recordBounds.push(records.length)
    legBounds.push(legs.length)
  })
  return { setting, tracer, ends, records, legs, recordBounds, legBounds }
}

/** What the scene draws of the paths that were last traced. */
export interface TracedRays {
  /** Every leg of a link once, however many paths share it. */
  legsOf(link: string): readonly PathLeg[]
  /** The transmitter's leg of one path, and then the receiver's. Empty if there is no such path. */
  waysOf(path: PathId): Way[]
}

/** `pathsAt` for an editor: only the targets that an edit replaced are traced again. Nothing may be changed in place. */
export class PathCache implements TracedRays {
  private latest = new Map<string, Traced>()

  pathsAt(scenario: Scenario, time: number, links: readonly Link[]): PathRecord[] {
    this.latest = new Map(links.map((link) => [link.id, trace(scenario, time, link, this.latest.get(link.id))]))
    return ([] as PathRecord[]).concat(...Array.from(this.latest.values(), ({ records }) => records))
  }

  legsOf(link: string): readonly PathLeg[] {
    return this.latest.get(link)?.legs ?? []
  }

  waysOf({ link, target, route }: PathId): Way[] {
    const traced = this.latest.get(link)
    if (!traced) return []
    const { tracer, ends } = traced
    let ways: Way[] = []
    // A route says how many legs there are, so it tells a direct path from the target's.
    const take = (path: TracedPath): void => {
      if (routeOf(path) === route) ways = waysOfPath(path, ends, tracer.medium.earth)
    }
    tracer.trace(
      ends.time,
      { take },
      tracer.link.targets.filter(({ id }) => id === target),
    )
    return ways
  }
}
