import { powerToDb } from '../math/decibels'
import { frameStart, type Link } from '../scenario/links'
import type { Scenario } from '../schema'
import { FrameDraws } from './draws'
import { linkModelOf } from './link-model'
import { type PathRecord, toRecord } from './path-record'
import { PathTracer } from './tracer'

/** A path at a frame's first pulse. */
export type TruthRecord = PathRecord & {
  /** What the fluctuation drawn for this frame adds to `receivedPowerDbw`, as a mean over its pulses. */
  fluctuationDb: number
}

export function traceTruth(scenario: Scenario, link: Link, frame: number, take: (path: TruthRecord) => void): void {
  const time = frameStart(scenario.timing, frame)
  const tracer = new PathTracer(linkModelOf(scenario, link))
  const draws = new FrameDraws(scenario.seed, link.id, frame)
  tracer.trace(time, {
    take(path) {
      const fluctuationDb = path.target ? powerToDb(draws.meanFluctuation(path.target, link.layout.pulses)) : 0
      take(Object.assign(toRecord(link.id, tracer, path, time), { fluctuationDb }))
    },
  })
}
