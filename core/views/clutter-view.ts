// Where the clutter at a point of a map comes from.
import { powerToDb } from '../math/decibels'
import { clamp } from '../math/scalar'
import { distance, type Vec3 } from '../math/vector'
import type { Cell } from '../processing/range-doppler'
import type { ExpectedClutter } from '../scoring/clutter/expected-clutter'
import { type Origin, originOf, placeOf } from '../scoring/clutter/origin'
import { type Source, sourcesOf, strongestOf } from '../scoring/clutter/sources'
import type { MappedFrame } from '../scoring/frame-analysis'
import { RETURN } from '../simulation/clutter/returns'
import type { FrameViews } from './requests'

/** A strip of ground or rain at the cell's own delay, between two places. It brings `powerDbw` to the cell. */
export type Strip = { ends: [Vec3, Vec3]; powerDbw: number }

export type ClutterSources = Origin & {
  /** The cell that was taken, in m and Hz, and its mean clutter at one element. */
  range: number
  dopplerShift: number
  powerDbw: number
  /** m, before folding, of the strongest strip. */
  trueRange: number
  /** Strongest first. They hold this `share` of the power. */
  strips: Strip[]
  share: number
}

const MOST_STRIPS = 1500
/** Of the power. The rest is spread too thinly to show. */
const SHOWN = 0.995
/** Of the noise. Weaker clutter is not what the map shows. */
const FAINT = 0.5

/** The strongest cell in a span of ranges, in one Doppler bin or in any. */
function cellIn({ info, map, chain }: MappedFrame, { range, dopplerShift }: NonNullable<FrameViews['clutter']>): Cell {
  const { bins } = chain.doppler
  const [first, last] = range
    .map((end) => clamp(Math.round((end - info.range.first) / info.range.step), 0, info.range.count - 1))
    .sort((a, b) => a - b)
  const only =
    dopplerShift === undefined ? undefined : chain.doppler.nearestBin(dopplerShift / chain.recording.schedule.prf)
  let best = first * bins + (only ?? 0)
  for (let at = best; at < (last + 1) * bins; at += only === undefined ? 1 : bins)
    if (map.powers[at] > map.powers[best]) best = at
  return { cell: Math.floor(best / bins), bin: best % bins }
}

/** A patch is often far deeper than a cell, so its strip is put where the path has the cell's own length. */
function stripsOf({ source: clutter, frame }: ExpectedClutter, sources: readonly Source[]): Strip[] {
  const { medium, samplesPerMetre } = clutter.setting
  const { earth } = medium
  const sites = clutter.sitesIn(frame)
  const ends = [sites[0].point, sites[sites.length - 1].point]
  const pathBy = (place: Vec3): number => distance(earth.lift(place), ends[0]) + distance(earth.lift(place), ends[1])
  return sources.map((source) => {
    const { returns, at, kind, power, delay } = source
    const [x, y, z] = placeOf(source)
    const length = pathBy([x, y, z])
    const slope = [pathBy([x + 1, y, z]) - length, pathBy([x, y + 1, z]) - length]
    const steepness = Math.hypot(...slope) || 1
    const [east, north] = slope.map((part) => part / steepness)
    const away = Math.min(...sites.map(({ place }) => Math.hypot(x - place[0], y - place[1])))
    const wanted = clamp(delay, returns[at + RETURN.from], returns[at + RETURN.to]) / samplesPerMetre
    const outward = clamp((wanted - length) / steepness, -away / 2, away / 2)
    const half = (away * sites[0].step) / 2
    const endAt = (aside: number): Vec3 => {
      const [endX, endY] = [x + outward * east - aside * north, y + outward * north + aside * east]
      return [endX, endY, kind === 'rain' ? z : earth.heightAt(endX, endY)]
    }
    return { ends: [endAt(-half), endAt(half)], powerDbw: powerToDb(power) }
  })
}

/** Null where the map shows noise or targets, and not clutter. */
export function clutterView(mapped: MappedFrame, view: NonNullable<FrameViews['clutter']>): ClutterSources | null {
  const { clutter: expected, chain, map, info } = mapped
  if (!expected) return null
  const { cell, bin } = cellIn(mapped, view)
  const heard = chain.beams.map((beam) => map.surface(chain.weightsOf(beam)).amplitudeIn(cell, bin))
  const beam = chain.beams[heard.indexOf(Math.max(...heard))]
  const { power } = expected.at(cell, bin, beam)
  if (!(power > FAINT * map.noise * map.frame.unit)) return null
  const all = sourcesOf(expected, cell, bin, beam)
  const sources = strongestOf(all, SHOWN, MOST_STRIPS)
  if (sources.length === 0) return null
  const sumOf = (some: readonly Source[]): number => some.reduce((sum, each) => sum + each.power, 0)
  return {
    ...originOf(expected, sources),
    range: mapped.rangeOf(cell),
    dopplerShift: info.doppler.first + bin * info.doppler.step,
    powerDbw: powerToDb(power),
    trueRange: sources[0].delay / expected.source.setting.samplesPerMetre / 2,
    strips: stripsOf(expected, sources),
    share: sumOf(sources) / sumOf(all),
  }
}
