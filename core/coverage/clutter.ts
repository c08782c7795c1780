// The clutter that would share a cell with a target at each point of a slice (coverage.md, "With clutter").
import { InputError } from '../errors'
import { wrapDegrees } from '../geometry/angles'
import { phaseSignal } from '../math/complex'
import { DEGREE } from '../math/constants'
import { remembered } from '../math/memo'
import { clamp } from '../math/scalar'
import type { Vec3 } from '../math/vector'
import type { Steering } from '../processing/beams'
import type { Chain } from '../processing/chain'
import { Surface } from '../processing/refine'
import { frameAt, type Link } from '../scenario/links'
import type { Scenario } from '../schema'
import { ExpectedClutter, nearestBeam } from '../scoring/clutter/expected-clutter'
import { type ClutterFold, clutterFolds } from '../scoring/clutter/folds'
import { linesOf } from '../scoring/expected-echoes'
import { LinkClutter } from '../simulation/clutter'
import { type ClutterSetting, clutterSettingOf } from '../simulation/clutter/setting'
import { ScanningBeam } from '../views/scanning'
import type { CoverageView } from './request'

/** A point's echo: W at its peak were it still and uncancelled, the range cell where it lands, its Doppler shift (Hz) and its direction. */
export type PointEcho = { power: number; cell: number; dopplerShift: number; steering: Steering }

/** Doppler shifts are taken to this share of a bin. */
const BIN_STEPS = 16
/** The most range cells, and the most pointings of a scan, for which clutter is worked out. */
const [MOST_CELLS, MOST_POINTINGS] = [1024, 360]
/** Steps in a degree of the table of pointings. */
const PER_DEGREE = 4

function check({ scanRates, isStill, link }: ClutterSetting, { settings }: Chain, view: CoverageView): void {
  const refuse = (why: string): never => {
    throw new InputError(`clutter cannot be counted ${why}`)
  }
  if (view.aimed) refuse('with beams aimed at each point: choose the beams as mounted')
  if (settings.notch === 'clutter') refuse('with a notch that is measured from the samples: give the notch in hertz')
  const scans = view.overScan ? scanRates.filter((rate) => rate > 0).length : 0
  if (scans > 0 && !isStill) refuse('over the scan of a moving link: choose the scan as it points now')
  if (scans > 1 && !link.monostatic) refuse('over two scans at once: choose the scan as it points now')
}

/** A point that waits for its clutter: `at` in the slice, with its echo's power after the canceller. */
type Waiting = { at: number; power: number; cell: number; bin: number; beam: number }

export class CoverageClutter {
  private readonly source: LinkClutter
  private readonly folds: ClutterFold[]
  /** The pointing, which is a frame of `source`, that is nearest a place. */
  private readonly pointingAt: (place: Vec3) => number = () => 0
  private readonly waiting = new Map<number, Waiting[]>()
  /** For a Doppler shift in steps: the bin where it is highest, and its power gain there. */
  private readonly lineOf: (steps: number) => { bin: number; gain: number }

  /** Undefined unless the view asks for clutter and the scenario has some. */
  static of(scenario: Scenario, link: Link, chain: Chain, view: CoverageView): CoverageClutter | undefined {
    const setting = view.clutter && clutterSettingOf(scenario, link)
    return setting && new CoverageClutter(setting, chain, view)
  }

  private constructor(
    setting: ClutterSetting,
    private readonly chain: Chain,
    view: CoverageView,
  ) {
    check(setting, chain, view)
    const { scenario, link, beams, model } = setting
    const { schedule } = link
    const { doppler } = chain
    const beam = view.overScan && setting.scanRates.some((rate) => rate > 0) ? new ScanningBeam(link) : undefined
    const width = Math.min(beams[0].azimuth, beams[1].azimuth) / DEGREE
    const rate = Math.abs(beam?.station.sensor.scan?.rate ?? 0)
    const frames = beam ? clamp(Math.ceil((2 * rate * beam.passTime) / width), 1, MOST_POINTINGS) : 1
    const frameInterval = beam ? beam.passTime / frames : scenario.timing.frameInterval
    const start = (beam ? frameInterval / 2 : view.time) - schedule.middle
    this.source = new LinkClutter({ ...setting, scenario: { ...scenario, timing: { start, frames, frameInterval } } })
    this.folds = clutterFolds(chain, setting, frameAt(scenario.timing, view.time), this.source.longestDelayIn(0))
    if (beam) {
      const { trajectory } = beam.transmits ? model.transmitter : model.receiver
      const [east, north] = setting.medium.earth.lower(trajectory.at(0).position)
      const azimuths = Array.from({ length: frames }, (_, frame) => beam.azimuthAt((frame + 0.5) * frameInterval))
      const nearest = remembered((steps) => {
        const offsets = azimuths.map((azimuth) => Math.abs(wrapDegrees(azimuth - steps / PER_DEGREE)))
        return offsets.indexOf(Math.min(...offsets))
      })
      this.pointingAt = ([x, y]) => nearest(Math.round((PER_DEGREE * Math.atan2(y - north, x - east)) / DEGREE))
    }
    const inPrf = BIN_STEPS * doppler.bins
    this.lineOf = remembered((steps) => {
      const output = doppler.cancel(
        phaseSignal(schedule.pulses, (pulse) => (steps / inPrf) * schedule.positionOf(pulse)),
      )
      const surface = new Surface(() => output, doppler)
      // As in the budget, the echo's bin is its highest on the map, which a canceller may draw towards its notch.
      return linesOf(doppler.cycle, steps / inPrf)
        .map((line) => surface.climb(0, doppler.nearestBin(line), doppler.stride).bin)
        .map((bin) => ({ bin, gain: surface.amplitudeIn(0, bin) ** 2 }))
        .reduce((best, line) => (line.gain > best.gain ? line : best))
    })
  }

  /** `at` is the point's index in the slice. */
  add(at: number, place: Vec3, { power, cell, dopplerShift, steering }: PointEcho): void {
    const { chain, waiting } = this
    const { range, doppler, recording, beams } = chain
    const { bin, gain } = this.lineOf(Math.round((BIN_STEPS * doppler.bins * dopplerShift) / recording.schedule.prf))
    const every = Math.ceil(range.count / MOST_CELLS)
    const nearest = nearestBeam(chain, steering)
    const pointing = this.pointingAt(place)
    const points = waiting.get(pointing) ?? []
    waiting.set(pointing, points)
    const near = clamp(every * Math.round(cell / every), 0, range.count - 1)
    points.push({
      at,
      power: power * gain,
      // A blind cell beside the echo's own would have no clutter.
      cell: range.scales[near] > 0 ? near : clamp(Math.round(cell), 0, range.count - 1),
      bin,
      beam: nearest ? beams.indexOf(nearest) : -1,
    })
  }

  /** Gives each point's echo and its mean clutter (W), one pointing of the beam at a time. */
  finish(take: (at: number, echo: number, clutter: number) => void): void {
    const { chain } = this
    for (const [pointing, points] of this.waiting) {
      const expected = new ExpectedClutter(chain, this.source, pointing, this.folds)
      const known = new Map<number, number>()
      for (const { at, power, cell, bin, beam } of points) {
        const key = ((beam + 1) * chain.doppler.bins + bin) * chain.range.count + cell
        const clutter = known.get(key) ?? expected.at(cell, bin, chain.beams[beam]).power
        known.set(key, clutter)
        take(at, power, clutter)
      }
    }
  }
}
