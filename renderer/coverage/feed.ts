import type { Coverage } from '../../core/coverage/joining'
import type { CoverageViewInput } from '../../core/coverage/request'
import type { Processing } from '../../core/processing/settings'
import type { Link } from '../../core/scenario/links'
import type { Platform, Scenario } from '../../core/schema'
import type { CoverageRequest } from '../../main/api/results'
import { jsonBody } from '../api/json-body'
import { memoLast, useDocument } from '../document'
import { createFeed } from '../results/feed'
import { postForPacket } from '../results/post'
import type { Rectangle } from './slice'

/** `caption` says in a few words what is asked for. */
export type Question = {
  scenario: Scenario
  link: string
  processing: Processing
  view: CoverageViewInput
  part: Rectangle
  caption: string[]
}

/** With what it is of, which may be a step behind the scenario. */
export type Answer = Coverage & Pick<Question, 'view' | 'part' | 'caption'>

export const coverageFeed = createFeed(async ({ part, caption, ...request }: Question, signal): Promise<Answer> => {
  const coverage = await postForPacket<Coverage>(
    '/results/coverage',
    jsonBody(request satisfies CoverageRequest),
    signal,
  )
  return { ...coverage, view: request.view, part, caption }
})

/** Targets play no part, so moving one asks for nothing unless it leads the slice. */
const sitesOf = memoLast((scenario: Scenario): { sites: Scenario; key: string } => {
  const sites = { ...scenario, platforms: scenario.platforms.filter(({ sensors }) => sensors.length > 0) }
  return { sites, key: JSON.stringify(sites) }
})

let asked: readonly string[] = []

/** Asks, unless this is what was asked last. */
export function wantCoverage({ scenario, ...rest }: Question): void {
  const { sites, key } = sitesOf(scenario)
  const keys = [key, JSON.stringify(rest)]
  if (keys.every((each, i) => each === asked[i])) return
  asked = keys
  coverageFeed.ask({ scenario: sites, ...rest })
}

/** The next picture asks again. */
export function forgetCoverage(): void {
  asked = []
  coverageFeed.clear()
}

function isStill({ waypoints, velocity }: Platform): boolean {
  return !waypoints && !velocity?.some((part) => part !== 0)
}

export function scans({ transmitter, receiver }: Link): boolean {
  return [transmitter, receiver].some(({ sensor }) => sensor.scan && sensor.scan.rate !== 0)
}

export function moves({ transmitter, receiver }: Link): boolean {
  return !isStill(transmitter.platform) || !isStill(receiver.platform)
}

useDocument.subscribe(({ opened }, before) => {
  if (opened !== before.opened) forgetCoverage()
})
