import type { CoverageViewInput } from '../../core/coverage/request'
import { compassAngle } from '../../core/geometry/placement'
import type { Link } from '../../core/scenario/links'
import type { Platform } from '../../core/schema'
import type { CoverageRequest } from '../../main/api/results'
import { getTraceable, memoLast } from '../document'
import { wordFor } from '../inspector/layout'
import { currentProcessing } from '../results/processing'
import type { World } from '../scene/world'
import { formatAltitude, formatBearing, measureText } from '../ui/units'
import type { Layout } from './layout'
import { signed } from './looks'
import type { CoverageSettings } from './settings'
import { type Rectangle, sliceOf } from './slice'

export type Cells = Required<Pick<CoverageViewInput, 'width' | 'height'>>

/** `caption` says in a few words what is asked for. */
export type Question = {
  request: CoverageRequest & { view: Cells }
  layout: Layout
  part: Rectangle
  caption: string[]
  countsClutter: boolean
}

function isStill({ waypoints, velocity }: Platform): boolean {
  return !waypoints && !velocity?.some((part) => part !== 0)
}

export function scans({ transmitter, receiver }: Link): boolean {
  return [transmitter, receiver].some(({ sensor }) => sensor.scan && sensor.scan.rate !== 0)
}

function moves({ transmitter, receiver }: Link): boolean {
  return !isStill(transmitter.platform) || !isStill(receiver.platform)
}

export function hasClutter({ environment: { clutter } }: World['scenario']): boolean {
  return Boolean(clutter && (clutter.land || clutter.sea || clutter.rain))
}

function captionOf({ earth, scenario }: World, layout: Layout, settings: CoverageSettings): string[] {
  const { rcsDbsm, fluctuation, gated, inClutter, speed } = settings
  const { quantity, links, slice, height, aboveGround, azimuth, beams } = layout
  const above = `above ${aboveGround ? 'ground' : 'sea'}`
  const together = links.length > 1 && quantity !== 'count' && `The best of ${links.length} links`
  const beyond = layout.passesLand && 'Sea level beyond the terrain'
  if (quantity === 'lowest') return [`Line of sight, ${above}`, together, beyond].filter((line) => line !== false)
  const where =
    slice === 'horizontal'
      ? `${formatAltitude(height)} ${earth.terrain ? above : 'up'}`
      : `on bearing ${formatBearing(compassAngle(azimuth))}`
  const pointing =
    beams === 'aimed'
      ? 'Beams aimed at each point'
      : links.some(scans) && (beams === 'scan' ? 'As the scan passes' : 'The scan as it points now')
  const target = `${signed(rcsDbsm)} dBsm${fluctuation === 'none' ? '' : ` ${wordFor(fluctuation)}`}`
  const clutter =
    hasClutter(scenario) &&
    (inClutter ? `Estimate in clutter, at ${measureText('speed', speed, 3)}` : 'Clutter is not counted')
  const isGated = gated || (inClutter && hasClutter(scenario))
  return [`${target}, ${where}`, together, pointing, isGated && 'Within the receive window', clutter, beyond].filter(
    (line) => line !== false,
  )
}

/** Targets play no part, so moving one asks for nothing unless it leads the slice. */
const sitesOf = memoLast((scenario: World['scenario']) => ({
  ...scenario,
  platforms: scenario.platforms.filter(({ sensors }) => sensors.length > 0),
}))

export function questionOf(
  world: World,
  layout: Layout,
  settings: CoverageSettings,
  part: Rectangle,
  cells: Cells,
): Question {
  const { quantity, links, beams } = layout
  const { rcsDbsm, fluctuation, gated, inClutter, speed } = settings
  const countsClutter = inClutter && quantity !== 'lowest' && hasClutter(world.scenario)
  const clutter = countsClutter ? { speed } : undefined
  const [first, ...others] = links.map((link) => ({ link: link.id, processing: currentProcessing(link) }))
  const time = links.some(moves) || (beams === 'instant' && links.some(scans)) ? world.time : 0
  const pointing = { overScan: beams === 'scan', aimed: beams === 'aimed' }
  const slice = sliceOf(part, layout.aboveGround)
  return {
    request: {
      scenario: sitesOf(getTraceable()),
      ...first,
      others,
      view: { quantity, rcsDbsm, fluctuation, gated, clutter, time, ...pointing, averaged: true, slice, ...cells },
    },
    layout,
    part,
    caption: captionOf(world, layout, settings),
    countsClutter,
  }
}
