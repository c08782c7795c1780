// Runs a link's checks over its paths, and has the worst of each described.
import type { Problem } from '../errors'
import type { Link } from '../scenario/links'
import type { Check, Finding } from './check'
import type { Glimpse } from './glimpse'
import { type Placed, warnOfEach } from './group'
import type { Instant } from './looks'
import type { Survey } from './survey'

/** Where a path is furthest past a limit, and at how many instants it is past it. */
type Excess = Placed & { path: number; worst: number; instant: Instant; times: number }

function findingOf(link: Link, glimpse: Glimpse, excess: Excess, timesSeen: number): Finding {
  const { platform, index, path, worst, instant, times } = excess
  glimpse.moveTo(instant).follow(path)
  const signal = glimpse.isDirect
    ? `the direct pulse from "${link.transmitter.sensor.id}"`
    : `the echo of "${platform.id}"`
  return { platform, index, worst, glimpse, throughout: times === timesSeen, signal }
}

export function checkWarnings(link: Link, survey: Survey, allChecks: readonly Check[]): Problem[] {
  const { sightings, extremes, instants, glimpse } = survey
  const checks = allChecks.filter((check) => check.canFail?.(extremes) ?? true)
  if (checks.length === 0) return []
  const receiver: Placed = { platform: link.receiver.platform, index: link.receiver.path[1] }
  const timesSeen = new Uint16Array(glimpse.paths)
  const excesses = checks.map(() => new Array<Excess | undefined>(glimpse.paths))

  for (const instant of instants) {
    glimpse.moveTo(instant)
    for (let path = 0; path < glimpse.paths; path++) {
      if (!glimpse.follow(path)) continue
      timesSeen[path]++
      for (let i = 0; i < checks.length; i++) {
        const value = checks[i].measure(glimpse)
        if (!(value > checks[i].limit)) continue
        const { platform, index } = glimpse.isDirect ? receiver : sightings[path]
        excesses[i][path] ??= { platform, index, path, worst: value, instant, times: 0 }
        const excess = excesses[i][path] as Excess
        excess.times++
        if (value <= excess.worst) continue
        excess.worst = value
        excess.instant = instant
      }
    }
  }

  return checks.flatMap((check, i) => {
    const found = excesses[i].filter((excess) => excess !== undefined)
    if (found.length === 0) return []
    const finding = (excess: Excess): Finding => findingOf(link, glimpse, excess, timesSeen[excess.path])
    const describe = (excess: Excess): Problem => check.describe(finding(excess))
    const worst = found.reduce((a, b) => (b.worst > a.worst ? b : a))
    if (check.confirm) return check.confirm(finding(worst)) ? [describe(worst)] : []
    // Of many alike only the first is described, so the worst goes first.
    const ordered = [worst, ...found.filter((excess) => excess !== worst)]
    const isEcho = ({ path }: Excess): boolean => path < sightings.length
    return [...found.filter((excess) => !isEcho(excess)).map(describe), ...warnOfEach(ordered.filter(isEcho), describe)]
  })
}
