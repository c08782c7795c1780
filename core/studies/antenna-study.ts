// An antenna's pattern and its figures, measured from the same gain that the tracer reads. Angles are in degrees, in the
// mounting frame.
import { type BeamPattern, receivePattern, transmitPattern } from '../antennas/beam'
import { gratingLobes } from '../antennas/grating-lobes'
import { InputError } from '../errors'
import { type AzEl, directionOf, wrapDegrees } from '../geometry/angles'
import { amplitudeToDb } from '../math/decibels'
import { clamp, lerp } from '../math/scalar'
import { bisect } from '../math/search'
import type { Vec3 } from '../math/vector'
import type { Antenna } from '../schema'
import type { Grid, Line } from '../scoring/results'
import type { Span } from '../views/thinning'
import { angleMap } from './angle-map'

/** A lobe's angle along its cut, and its dB over the main beam's peak. */
export type Sidelobe = { angle: number; levelDb: number }

/** A circle of directions through the peak. */
export type PatternCut = {
  /** `elevation` goes on over the top, where 180° is level and behind. */
  plane: 'azimuth' | 'elevation'
  /** The angle that is held, and the other at the peak. */
  held: number
  centre: number
  /** Where the power has halved on each side. Undefined if it never does. */
  halfPower?: Span
  /** The highest past the main beam's first minimum. */
  sidelobe?: Sidelobe
}

/** A beam within this of straight up or down has no azimuth cut to speak of, and gets a second elevation cut. */
const POLAR_CAP = 10
/** Steps along a cut start this fine at the peak, and grow with the distance from it up to the widest. */
const STEPS = { finest: 1e-5, share: 0.01, widest: 0.05 }
/** Differences in field gain under this share are rounding. */
const ROUNDING = 1e-9
/** Of the peak's field: 150 dB down. */
const NOTHING = 3e-8
const ZOOM_POINTS = 2000

/** Rising distances from the peak, out to half a turn. */
const OFFSETS: readonly number[] = (() => {
  const offsets = []
  for (let at = STEPS.finest; at < 180; at += clamp(at * STEPS.share, STEPS.finest, STEPS.widest)) offsets.push(at)
  return [...offsets, 180]
})()

/** Of directions with the gain of the one where an element points, as on a flat table, the nearest to boresight. */
function plainest({ gain, pointing }: BeamPattern): AzEl {
  const least = gain(directionOf(pointing)) * (1 - ROUNDING)
  const choices: AzEl[] = [
    [0, 0],
    [0, pointing[1]],
    [pointing[0], 0],
  ]
  return choices.find((angles) => gain(directionOf(angles)) >= least) ?? pointing
}

/** The top of the lobe in which `start` lies. An array's beam is pulled off its steering by its element's slope. */
function summitOf({ gain }: BeamPattern, start: AzEl): AzEl {
  const gainAt = (angles: AzEl): number => gain(directionOf(angles))
  let best = start
  for (let step = 1e-3; step > 1e-7; ) {
    const [azimuth, elevation] = best
    const higher = [step, -step]
      .flatMap((by): AzEl[] => [
        [azimuth + by, elevation],
        [azimuth, clamp(elevation + by, -90, 90)],
      ])
      .find((angles) => gainAt(angles) > gainAt(best) * (1 + 1e-14))
    best = higher ?? best
    step = higher ? Math.min(2 * step, 1) : step / 2
  }
  return [wrapDegrees(best[0]), best[1]]
}

export class AntennaStudy {
  /** With its true peak, and where that lies. */
  readonly beam: BeamPattern
  readonly peakDbi: number
  readonly cuts: readonly [PatternCut, PatternCut]
  /** dB of the peak over the opposite azimuth, at the same elevation. Infinite if nothing goes that way. */
  readonly frontToBackDb: number
  /** Those that are real directions, strongest first, in dB over the main beam. */
  readonly gratingLobes: { angles: AzEl; levelDb: number }[]
  private readonly element?: BeamPattern

  /** An array's beam is that of equal weights, steered as the antenna says at `wavelength` (m). */
  constructor(antenna: Antenna, wavelength: number) {
    const element = receivePattern(antenna)
    const pattern = transmitPattern(antenna, wavelength)
    const { columns = 1, rows = 1, steer = [0, 0] } = antenna.array ?? {}
    const isArray = columns * rows > 1
    const pointing = isArray ? summitOf(pattern, steer) : plainest(element)
    const peak = pattern.gain(directionOf(pointing))
    if (!(peak > NOTHING * element.peak)) throw new InputError('the element has no gain where the array is steered')
    this.element = isArray ? element : undefined
    this.beam = { gain: pattern.gain, peak, pointing }
    this.peakDbi = amplitudeToDb(peak)
    const [azimuth, elevation] = pointing
    const behind = pattern.gain(directionOf([azimuth + 180, elevation]))
    this.frontToBackDb = behind > NOTHING * peak ? amplitudeToDb(peak / behind) : Number.POSITIVE_INFINITY
    this.gratingLobes = gratingLobes(antenna, wavelength)
      .flatMap(({ angles }) => (angles ? { angles, levelDb: this.gainDbi(angles) - this.peakDbi } : []))
      .sort((a, b) => b.levelDb - a.levelDb)
    const isPolar = Math.abs(elevation) > 90 - POLAR_CAP
    this.cuts = [
      isPolar
        ? this.measure({ plane: 'elevation', held: wrapDegrees(azimuth + 90), centre: 90 * Math.sign(elevation) }, true)
        : this.measure({ plane: 'azimuth', held: elevation, centre: azimuth }, false),
      this.measure({ plane: 'elevation', held: azimuth, centre: elevation }, isPolar),
    ]
  }

  gainDbi(angles: AzEl): number {
    return amplitudeToDb(this.beam.gain(directionOf(angles)))
  }

  /** dBi all the way round a cut, with finer points across `zoom`. An array has its element's too. */
  lines(cut: PatternCut, zoom: Span = [-180, 180]): { beam: Line; element?: Line } {
    const about = [-1, 1].flatMap((side) => OFFSETS.map((offset) => wrapDegrees(cut.centre + side * offset)))
    const even = Array.from({ length: ZOOM_POINTS + 1 }, (_, i) => lerp(...zoom, i / ZOOM_POINTS))
    const x = Float32Array.from(new Set([-180, cut.centre, 180, ...about, ...even].map(Math.fround))).sort()
    const line = ({ gain }: BeamPattern): Line => ({ x, y: x.map((angle) => amplitudeToDb(gain(along(cut, angle)))) })
    return { beam: line(this.beam), element: this.element && line(this.element) }
  }

  /** dBi against azimuth (x) and elevation (y). */
  map(azimuths: Span, elevations: Span): Grid {
    return angleMap(azimuths, elevations, (azimuth, elevation) => this.gainDbi([azimuth, elevation]))
  }

  /** `overTheTop` lets an elevation cut's sidelobes lie past the zenith or the nadir. */
  private measure(cut: PatternCut, overTheTop: boolean): PatternCut {
    const { gain, peak, pointing } = this.beam
    const fieldAt = (angle: number): number => gain(along(cut, angle)) / peak
    // The far side of an elevation cut, and an array's mirror image behind it, belong to the front-to-back ratio.
    const facing = Math.sign(directionOf(pointing)[0])
    const counts = (angle: number): boolean =>
      (cut.plane === 'azimuth' || overTheTop || Math.abs(angle) <= 90) &&
      (!this.element || facing * along(cut, angle)[0] > -ROUNDING)
    const turn = [
      ...OFFSETS,
      ...OFFSETS.slice(0, -1)
        .reverse()
        .map((offset) => 360 - offset),
    ]
    const fields = turn.map((offset) => fieldAt(cut.centre + offset))
    if (!fields.some((field) => field < Math.SQRT1_2)) return cut
    // The main beam's edge on one side, and how many steps from the peak the pattern first rises again.
    const flank = (side: number, inOrder: number[]): { edge: number; end: number } => {
      const outside = inOrder.findIndex((field) => field < Math.SQRT1_2)
      const isOutside = (offset: number): boolean => fieldAt(cut.centre + side * offset) < Math.SQRT1_2
      let end = outside + 1
      while (end < inOrder.length && inOrder[end] <= inOrder[end - 1] * (1 + ROUNDING)) end++
      return { edge: cut.centre + side * bisect(isOutside, turn[outside - 1] ?? 0, turn[outside]), end }
    }
    const [below, above] = [flank(-1, [...fields].reverse()), flank(1, fields)]
    let sidelobe: Sidelobe | undefined
    let highest = NOTHING
    for (let i = above.end; i < turn.length - below.end; i++) {
      const angle = wrapDegrees(cut.centre + turn[i])
      if (fields[i] <= highest * (1 + ROUNDING) || !counts(angle)) continue
      highest = fields[i]
      sidelobe = { angle, levelDb: amplitudeToDb(highest) }
    }
    return { ...cut, halfPower: [below.edge, above.edge], sidelobe }
  }
}

function along({ plane, held }: PatternCut, angle: number): Vec3 {
  return directionOf(plane === 'azimuth' ? [angle, held] : [held, angle])
}
