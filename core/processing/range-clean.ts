// CLEAN along range: fits echoes to one Doppler bin by least squares, and looks at what they leave
// (processing.md, "Sidelobe rejection"). Levels are amplitudes, as on the map.
import { type Complex, magnitude, type Signal, scaleComplex, squaredMagnitude, zeroSignal } from '../math/complex'
import { remembered } from '../math/memo'
import { maximize } from '../math/search'
import { energyOf, sampleAt, setSample } from '../math/signals'
import { Subspace, withoutAny } from '../math/subspace'
import type { Steering } from './beams'
import type { Footprint, Source } from './footprint'
import type { CellSpan } from './point-response'
import type { Crossing, RangeDoppler } from './range-doppler'
import type { Mismatch } from './range-sidelobes'
import { interpolate, valuesOf } from './refine'

/** Points that are looked for besides the echoes already accepted. */
const MOST_HIDDEN = 3
/** A point stands 10 dB over all that the fit leaves, unless that is noise. */
const OVER_REST = 3
/** Cycles in a pulse by which a fitted echo's Doppler shift may be off, either way. */
const SHIFT_DOUBT = 1 / 8
/** A fit that leaves under this share of the energy, besides the noise, is not improved on. */
const GOOD_FIT = 1e-3
const STILL: Mismatch = { shift: 0, moved: 0 }

/** One Doppler bin's values in `cells`, which may go round the wrap. */
type Cut = { cells: number[]; values: Signal }

/** An echo's own mismatch, and the responses whose sum can make it. */
type Fit = { mismatch: Mismatch; responses: CellSpan[] }

/** What a fit leaves of a peak, and the most that it leaves anywhere else. */
type Left = { own: number; most: number }

export class RangeClean {
  private readonly fits = new Map<Footprint<Source>, Fit>()
  private readonly bins = new Map<Steering | undefined, (bin: number) => (cell: number) => Complex>()

  /** Noise alone stays under `noiseLimit`. */
  constructor(
    private readonly map: RangeDoppler,
    private readonly noiseLimit: number,
  ) {}

  /** Whether most of a peak is left, once `echoes` are taken off, and any stronger points that they hide. */
  remains(crossing: Crossing, echoes: readonly Footprint<Source>[]): boolean {
    return this.clean(crossing, echoes, 1) !== undefined
  }

  /** Whether it also has the shape of a point: with its own response taken off too, little is left. */
  isPoint(crossing: Crossing, echoes: readonly Footprint<Source>[]): boolean {
    const left = this.clean(crossing, echoes, 1 / OVER_REST, true)
    return left !== undefined && left.own > this.noiseLimit && left.own > OVER_REST * (left.most - this.noiseLimit)
  }

  /** Takes off the strongest point that is left for as long as it is over `share` of the peak. Undefined once half the peak is gone. */
  private clean(
    crossing: Crossing,
    echoes: readonly Footprint<Source>[],
    share: number,
    fitsOwn = false,
  ): Left | undefined {
    const { stride } = this.map.chain.range
    const cut = this.cutAbout(crossing)
    const middle = cut.cells.length >> 1
    const fits = echoes.map((echo) => this.fitOf(echo))
    const responses = fits.flatMap((fit) => fit.responses)
    const others = new Subspace(vectorsOf(cut, responses))
    const least = Math.min(Math.sqrt(crossing.power), magnitude(sampleAt(cut.values, middle))) / 2
    let ownVectors: Signal[] | undefined
    // Echoes that share a Doppler bin most likely share a speed.
    const pointAt = (rest: Signal, n: number): Signal[] =>
      vectorsOf(
        cut,
        this.responsesOf(cut.cells[n] + peakNear(valuesOf({ first: 0, ...rest }), n) - n, fits[0].mismatch),
      )
    for (let hidden = 0; ; hidden++) {
      const rest = others.remove(cut.values)
      const own = magnitude(sampleAt(rest, middle))
      if (own < least) return undefined
      if (fitsOwn) ownVectors ??= pointAt(rest, middle)
      const left = ownVectors
        ? withoutAny(
            rest,
            ownVectors.map((vector) => others.remove(vector)),
          )
        : rest
      const top = strongestOf(left)
      const most = magnitude(sampleAt(left, top))
      const isOther = Math.abs(top - middle) > stride && most > Math.max(share * own, this.noiseLimit)
      if (!isOther || hidden === MOST_HIDDEN) return { own, most }
      for (const vector of pointAt(left, top)) others.add(vector)
    }
  }

  /** Far enough for an echo whose sidelobes get to a cell, and for one that hides that echo. */
  private cutAbout({ cell, bin, beam }: Omit<Crossing, 'power'>): Cut {
    const { range, response } = this.map.chain
    const half = Math.min(2 * response.reach, range.wraps ? Math.floor(range.interval / 2) : range.count)
    const cells = Array.from({ length: 2 * half + 1 }, (_, n) => range.onMap(cell + n - half))
    const valueAt = this.binsOf(beam)(bin)
    const values = zeroSignal(cells.length)
    for (const [n, at] of cells.entries()) setSample(values, n, valueAt(at))
    return { cells, values }
  }

  private binsOf(beam: Steering | undefined): (bin: number) => (cell: number) => Complex {
    const { frame, chain } = this.map
    const { doppler } = chain
    const weights = chain.weightsOf(beam)
    const bins =
      this.bins.get(beam) ??
      remembered((bin) => {
        const frequency = doppler.frequencyOf(bin)
        const scale = doppler.scaleAt(frequency)
        return remembered((cell) => scaleComplex(doppler.transform(frequency, frame.slowTime(cell, weights)), scale))
      })
    this.bins.set(beam, bins)
    return bins
  }

  private fitOf(echo: Footprint<Source>): Fit {
    const fit = this.fits.get(echo) ?? this.bestFitOf(echo)
    this.fits.set(echo, fit)
    return fit
  }

  /** The folded Doppler shift does not give that within the pulse. Unless a slow echo fits, each that the map allows is tried. */
  private bestFitOf(echo: Footprint<Source>): Fit {
    const { cell, steering } = echo.peak
    const cut = this.cutAbout({ ...echo.top, beam: steering ?? this.map.chain.beams[0] })
    const misfitOf = (responses: CellSpan[]): number => energyOf(withoutAny(cut.values, vectorsOf(cut, responses)))
    const slow = { mismatch: STILL, responses: this.responsesOf(cell, STILL) }
    if (misfitOf(slow.responses) < GOOD_FIT * energyOf(cut.values) + cut.cells.length * this.map.noise) return slow
    const trials = [STILL, ...echo.mismatches]
    const misfits = trials.map((trial) => misfitOf(this.responsesOf(cell, trial, [0])))
    const mismatch = trials[misfits.indexOf(Math.min(...misfits))]
    return mismatch === STILL ? slow : { mismatch, responses: this.responsesOf(cell, mismatch) }
  }

  /** Of a point that peaks at `cell`, with those a cell to each side and with shifts a little off, which take up errors. */
  private responsesOf(cell: number, { shift, moved }: Mismatch, doubts = [0, -SHIFT_DOUBT, SHIFT_DOUBT]): CellSpan[] {
    const { range, response } = this.map.chain
    const error = peakNear(valuesOf(response.ofEcho(cell - moved, shift)), cell) - cell
    return response.copiesOf(cell - moved - error).flatMap((start) => {
      const spans = doubts.map((doubt) => response.ofEcho(start, shift + doubt / range.pulseLength))
      return [...spans, ...[-1, 1].map((side) => ({ ...spans[0], first: spans[0].first + side }))]
    })
  }
}

function vectorsOf({ cells }: Cut, responses: readonly CellSpan[]): Signal[] {
  return responses.map(({ first, re, im }) => {
    const values = zeroSignal(cells.length)
    for (let n = 0; n < cells.length; n++) {
      const at = cells[n] - first
      if (at < 0 || at >= re.length) continue
      values.re[n] = re[at]
      values.im[n] = im[at]
    }
    return values
  })
}

function peakNear(valueAt: (cell: number) => Complex, cell: number): number {
  return maximize((at) => squaredMagnitude(interpolate(valueAt, at)), cell, 1)
}

function strongestOf({ re, im }: Signal): number {
  let top = 0
  for (let n = 1; n < re.length; n++) if (re[n] ** 2 + im[n] ** 2 > re[top] ** 2 + im[top] ** 2) top = n
  return top
}
