// What a link would make of a target at each point of a slice. The paths come from the same tracer as a run's.
import { curveOf } from '../budget/budget'
import { snrFor } from '../budget/detection-probability'
import { earthOf } from '../earth/earth'
import { isUnderground } from '../earth/underground'
import { InputError } from '../errors'
import { powerToDb } from '../math/decibels'
import { remembered } from '../math/memo'
import { clamp } from '../math/scalar'
import { vec3 } from '../math/vector'
import type { Processing } from '../processing/settings'
import { type Link, thermalNoiseOf } from '../scenario/links'
import type { Scenario } from '../schema'
import { chainOf } from '../scoring/link-chain'
import { linkModelOf } from '../simulation/link-model'
import { PathTracer } from '../simulation/tracer'
import { CoverageClutter } from './clutter'
import type { Coverage, Rows } from './joining'
import { type Plane, planeOf } from './plane'
import { Probe } from './probe'
import type { CoverageView } from './request'
import { lowestInSight } from './sight'
import { SpokeProfile } from './spokes'

/** Steps in a decibel at which probability is worked out. */
const SNR_STEPS = 50

function filled({ x, y }: Plane, [first, end]: Rows, valueAt: (column: number, row: number) => number): Coverage {
  const values = new Float32Array(x.count * (end - first))
  for (let row = first, at = 0; row < end; row++) {
    for (let column = 0; column < x.count; column++) values[at++] = valueAt(column, row)
  }
  return { x, y: { first: y.first + first * y.step, step: y.step, count: end - first }, values, averagedShare: 0 }
}

/** The lowest height that both ends of the link have in sight. */
function sightOf(scenario: Scenario, link: Link, view: CoverageView, rows: Rows): Coverage {
  const earth = earthOf(scenario.environment)
  const { slice } = view
  if (!earth.isRound) throw new InputError('the lowest height in sight needs the round Earth: a flat one hides nothing')
  if (slice.type !== 'horizontal')
    throw new InputError('the lowest height in sight is a map: wanted a horizontal slice')
  const { transmitter, receiver } = new PathTracer(linkModelOf({ ...scenario, platforms: [] }, link)).endsAt(view.time)
  const sites = link.monostatic ? [transmitter] : [transmitter, receiver]
  const [plane, profile, place] = [planeOf(view, earth), new SpokeProfile(earth), vec3()]
  return filled(plane, rows, (column, row) => {
    const [x, y] = plane.place(column, row, place)
    let lowest = Number.NEGATIVE_INFINITY
    for (const { position } of sites) lowest = Math.max(lowest, lowestInSight(earth, profile, position, x, y))
    return slice.aboveGround ? lowest - earth.heightAt(x, y) : lowest
  })
}

/** The SNR is at the peak, in thermal noise, for a target clear of any canceller's notch. A view that counts clutter has the ratio to clutter and noise in its place. */
export function coverageOf(
  scenario: Scenario,
  link: Link,
  processing: Processing,
  view: CoverageView,
  rows: Rows = [0, view.height],
): Coverage {
  if (view.quantity === 'lowest') return sightOf(scenario, link, view, rows)
  const earth = earthOf(scenario.environment)
  const isOpaque = earth.isRound || scenario.environment.ground !== undefined
  const chain = chainOf(scenario, link, processing)
  const [plane, place] = [planeOf(view, earth), vec3()]
  const probe = new Probe(scenario, link, chain, view, plane)
  const noise = thermalNoiseOf(link) * chain.noiseGain
  const curve = curveOf(chain, view.fluctuation)
  const snrForHalfDb = snrFor(curve, 0.5)
  const probability = remembered((step) => curve(step / SNR_STEPS))
  const shown = (ratio: number): number => {
    const snrDb = powerToDb(ratio)
    if (view.quantity === 'count') return Number(snrDb >= snrForHalfDb)
    return view.quantity === 'snr' ? snrDb : probability(Math.round(clamp(snrDb, -40, 80) * SNR_STEPS))
  }
  const clutter = CoverageClutter.of(scenario, link, chain, view)
  let blurred = 0
  const grid = filled(plane, rows, (column, row) => {
    if (isOpaque && isUnderground(earth, plane.place(column, row, place))) return Number.NaN
    const power = probe.power(column, row)
    if (probe.blurred) blurred++
    if (clutter && view.clutter && power > 0)
      clutter.add((row - rows[0]) * view.width + column, place, { ...probe.landing(view.clutter.speed), power })
    return shown(power / noise)
  })
  clutter?.finish((at, echo, power) => {
    grid.values[at] = shown(echo / (noise + power))
  })
  return { ...grid, snrForHalfDb, snrForNinetyDb: snrFor(curve, 0.9), averagedShare: blurred / grid.values.length }
}
