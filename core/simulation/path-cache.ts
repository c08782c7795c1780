import type { Link } from '../scenario/links'
import type { Scenario } from '../schema'
import { linkModelOf, type TargetModel } from './link-model'
import { type PathRecord, toRecord } from './path-record'
import { type PathSink, PathTracer } from './tracer'

type Traced = {
  /** All that a link's paths depend on, apart from its targets. */
  setting: readonly unknown[]
  targets: readonly TargetModel[]
  records: PathRecord[]
  /** Where each target's records start, and then where the last one's end. */
  bounds: number[]
}

function trace(scenario: Scenario, time: number, link: Link, before?: Traced): Traced {
  const setting = [time, scenario.environment, link.transmitter.platform, link.receiver.platform]
  const known = before?.setting.every((part, i) => part === setting[i]) ? before : undefined
  const tracer = new PathTracer(linkModelOf(scenario, link))
  const { targets } = tracer.link
  const records: PathRecord[] = []
  const sink: PathSink = { take: (path) => records.push(toRecord(link.id, tracer, path, time)) }
  tracer.trace(time, sink, [])
  const ends = tracer.endsAt(time)
  const bounds = [records.length]
  targets.forEach((target, i) => {
    if (known?.targets[i] !== target) tracer.traceTarget(target, ends, sink)
    else for (let at = known.bounds[i]; at < known.bounds[i + 1]; at++) records.push(known.records[at])
    bounds.push(records.length)
  })
  return { setting, targets, records, bounds }
}

/** `pathsAt` for an editor: only the targets that an edit replaced are traced again. Nothing may be changed in place. */
export class PathCache {
  private latest = new Map<string, Traced>()

  pathsAt(scenario: Scenario, time: number, links: readonly Link[]): PathRecord[] {
    this.latest = new Map(links.map((link) => [link.id, trace(scenario, time, link, this.latest.get(link.id))]))
    return ([] as PathRecord[]).concat(...Array.from(this.latest.values(), ({ records }) => records))
  }
}
