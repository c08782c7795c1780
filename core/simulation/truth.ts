import { powerToDb } from '../math/decibels'
import { type Link, pulseTime } from '../scenario/links'
import type { Scenario } from '../schema'
import { fluctuationOf } from './draws'
import { linkModelOf } from './link-model'
import { type PathRecord, toRecord } from './path-record'
import { PathTracer } from './tracer'

/** A path at a frame's first pulse. */
export type TruthRecord = PathRecord & {
  /** What the fluctuation drawn for this frame adds to `receivedPowerDbw`, as a mean over its pulses. */
  fluctuationDb: number
}

export function traceTruth(scenario: Scenario, link: Link, frame: number, take: (path: TruthRecord) => void): void {
  const time = pulseTime(scenario, link, frame, 0)
  const tracer = new PathTracer(linkModelOf(scenario, link))
  const draws = fluctuationOf(scenario, link)(frame)
  tracer.trace(time, {
    take(path) {
      const fluctuationDb = path.target ? powerToDb(draws.meanFluctuation(path.target, link.layout.pulses)) : 0
      take(Object.assign(toRecord(link.id, tracer, path, time), { fluctuationDb }))
    },
  })
}
