// Clutter as the I/Q shows it. One cell's power is a random draw, and holds the echo too, so it is read in the cells beside it.
import { withArena } from '../kernels/arena'
import type { Signal } from '../math/complex'
import { dbToPower } from '../math/decibels'
import { remembered } from '../math/memo'
import type { Steering } from '../processing/beams'
import { Chain } from '../processing/chain'
import { CompressedFrame } from '../processing/compressed-frame'
import type { Cell } from '../processing/range-doppler'
import type { ExpectedClutter, Passband } from '../scoring/clutter/expected-clutter'
import type { FrameAnalysis } from '../scoring/frame-analysis'
import type { Compared } from '../scoring/results'

/** A cell of the map, in one of the chain's beams. */
export type Spot = Cell & { beam: Steering | undefined }

/** W in each range cell. */
type Levels = (cell: number) => number

/** Independent cells that are wanted, the fewest that give a reading, and how many are tried on each side. */
const [WANTED, FEWEST, TRIED] = [32, 4, 96]
/** A cell is like the echo's if its mean clutter and noise are within this factor of it. */
const LIKE = 10
/** Of a cell's clutter and noise. A cell in which a target could add more is not read. */
const CLEAR = 0.05
/** Routes that add in phase, and a fade upwards, may raise a path's power by this factor. */
const UPSWING = 4
/** Doppler strides past which a steady echo is down by `SKIRT`, behind any window but none. */
const [NEAR, SKIRT] = [3, 1e-3]

/** W that the true paths could bring to a cell, at most: in one Doppler bin, or in a single pulse. */
function echoesAbout({ chain, expectedEchoes, cancelsDirectPath }: FrameAnalysis, bin?: number): Levels {
  const { range, doppler, response, settings } = chain
  // An echo between two samples rings on past the pulse's own sidelobes.
  const middle = range.count >> 1
  const envelope = new Float64Array(response.reach + 1)
  for (const { re, im } of [response.ofWholeEcho(), response.ofEcho(middle + 0.5, 0)]) {
    for (const [n, value] of re.entries()) {
      const apart = Math.abs(n - response.reach)
      envelope[apart] = Math.max(envelope[apart], value ** 2 + im[n] ** 2)
    }
  }
  for (let n = envelope.length - 2; n >= 0; n--) envelope[n] = Math.max(envelope[n], envelope[n + 1])
  const { schedule, sampleRate, carrier } = chain.recording
  const echoes = expectedEchoes.flatMap(({ path, places, frequency }) => {
    if (path.receivedPowerDbw === null || (path.target === null && cancelsDirectPath)) return []
    const bins = bin === undefined ? 0 : doppler.offsetFrom(frequency, doppler.frequencyOf(bin)) * doppler.bins
    const isFar = Math.abs(bins) > NEAR * doppler.stride && settings.dopplerWindow !== 'none'
    const power = UPSWING * dbToPower(path.receivedPowerDbw) * (isFar ? SKIRT : 1)
    const slack = 1 + (Math.abs(path.dopplerShift) / carrier) * schedule.dwell * sampleRate
    return places.map(({ peakCell }) => ({ peakCell, power, slack }))
  })
  return (cell) =>
    echoes.reduce((sum, { peakCell, power, slack }) => {
      const apart = Math.max(Math.floor(Math.abs(range.distance(peakCell, cell)) - slack), 0)
      return apart < envelope.length ? sum + power * envelope[apart] : sum
    }, 0)
}

/** Of the mean clutter and noise. */
function levelsOf(expected: ExpectedClutter, { beam }: Spot, passband: Passband, noise: number): Levels {
  return remembered((cell) => noise + expected.through(cell, passband, beam).power)
}

/** The nearest independent cells in range that are clear of targets, and should hold clutter like the echo's. */
function cellsLike({ range }: Chain, cell: number, levelIn: Levels, echoesIn: Levels): number[] {
  const own = levelIn(cell)
  const isClear = (at: number): boolean => range.scales[at] > 0 && echoesIn(at) < CLEAR * own
  const cells: number[] = []
  for (let step = 0, tried = 0; step < range.count && tried < TRIED && cells.length < WANTED; step += range.stride) {
    const clear = (step ? [cell - step, cell + step] : [cell]).filter(isClear)
    if (clear.length > 0) tried++
    cells.push(...clear.filter((at) => Math.abs(Math.log(levelIn(at) / own)) < Math.log(LIKE)))
  }
  return cells.length < FEWEST ? [] : cells
}

/** The mean of the cells' measured powers. Clutter changes with range, so each is first scaled by the change that is expected. */
function meanOf(cells: readonly number[], own: number, levelIn: Levels, powerIn: Levels): number {
  return (levelIn(own) * cells.reduce((sum, cell) => sum + powerIn(cell) / levelIn(cell), 0)) / cells.length
}

/** What is left of a mean of `count` powers when the noise is taken off. Null unless that is three times the mean's own error. */
function overNoise(mean: number, noise: number, count: number): number | null {
  return mean > noise * (1 + 3 / Math.sqrt(count)) ? mean - noise : null
}

/** W of clutter and noise `together`, and of the `clutter` alone, as a mean of so many `cells`. */
export function readClutter(
  analysis: FrameAnalysis,
  expected: ExpectedClutter,
  spot: Spot,
  noise: number,
): { cells: number; together: number | null; clutter: number | null } {
  const { map, chain } = analysis
  const levelIn = levelsOf(expected, spot, expected.passbandOf(spot.bin), noise)
  const cells = cellsLike(chain, spot.cell, levelIn, echoesAbout(analysis, spot.bin))
  if (cells.length === 0) return { cells: 0, together: null, clutter: null }
  const surface = map.surface(chain.weightsOf(spot.beam))
  const mean = map.frame.unit * meanOf(cells, spot.cell, levelIn, (cell) => surface.amplitudeIn(cell, spot.bin) ** 2)
  // With no noise, the floor of rounding errors stands in for it.
  const together = chain.recording.noisePower ? mean : Math.max(mean, noise)
  return { cells: cells.length, together, clutter: overNoise(together, noise, cells.length) }
}

/** The canceller's improvement factor at the echo's range: the clutter-to-noise ratio in a pulse before it, over that after it. */
export function improvementOf(analysis: FrameAnalysis, expected: ExpectedClutter, spot: Spot): Compared | null {
  const { chain, map, samples } = analysis
  const { doppler, recording, settings } = chain
  if (!doppler.cancels) return null
  const [before, after] = [false, true].map((isCancelled) => expected.passband(expected.slowTime.inPulse(isCancelled)))
  const [given, left] = [before, after].map((passband) => expected.through(spot.cell, passband, spot.beam).power)
  if (!(given > 0)) return null
  const predicted = given / left
  const noise = (map.noise * map.frame.unit) / doppler.noiseGain
  const [inputs, outputs] = [before, after].map((passband) => levelsOf(expected, spot, passband, noise))
  const cells = cellsLike(chain, spot.cell, outputs, echoesAbout(analysis))
  if (cells.length === 0) return { predicted, measured: null }

  const weights = chain.weightsOf(spot.beam)
  const powerOf = (frame: CompressedFrame, lag: number, levelIn: Levels): number => {
    const inPulse = ({ re, im }: Signal): number =>
      doppler.weights.reduce((sum, weight, m) => sum + weight ** 2 * (re[m + lag] ** 2 + im[m + lag] ** 2), 0)
    return (
      (frame.unit * meanOf(cells, spot.cell, levelIn, (cell) => inPulse(frame.slowTime(cell, weights)))) /
      doppler.noiseGain
    )
  }
  const plain = new Chain(recording, { ...settings, canceller: 'none', notch: undefined })
  const lag = (recording.schedule.pulses - doppler.weights.length + 1) >> 1
  const count = cells.length / doppler.noiseGain / 2
  const input = overNoise(
    withArena((arena) => powerOf(new CompressedFrame(arena, plain, samples), lag, inputs)),
    noise,
    count,
  )
  const output = overNoise(powerOf(map.frame, 0, outputs) / expected.slowTime.pulseNoiseGain, noise, count)
  return { predicted, measured: input && output && input / output }
}
