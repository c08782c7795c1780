// The Doppler shift of an echo under a stagger (processing.md, "The Doppler filter").
import { complex, multiply, multiplyAdd, phasor, type Signal, squaredMagnitude } from '../math/complex'
import { type DopplerFilter, wrapCycles } from './doppler-filter'

/** In PRFs, either side of 0: the fastest shift that is tried. */
const FASTEST = 32
/** A slower shift is preferred unless a faster one is this many times as likely, and leaves a tenth as much unexplained. */
const ODDS = 1000
const BETTER = 10
/** The share of an echo's energy that a steady tone may fail to fit, at the right shift and at most. */
const LEAST_MISFIT = 1e-3
const MOST_MISFIT = 0.15
/** What the best tone must explain. An echo that only some of the intervals bring to its range falls short of this. */
const STEADY_SHARE = 0.7

/** In cycles a pulse. `shift` is folded, and is the peak's own frequency but under a stagger.
 * `tones` are the unfolded shifts that fit the echo: none if it is no steady tone on these pulses. */
export type Shift = { shift: number; tones: number[] }

/**
 * With a stagger of K intervals, an echo beyond ±prf/2 shows as K lines, prf/K apart, and the strongest need not be at its
 * folded shift. This tries the shifts that could make a line at `frequency`, and folds the one of maximum likelihood.
 * `output` is the canceller's, and `noise` the power in a cell of the map.
 */
export function shiftOf(doppler: DopplerFilter, output: Signal, frequency: number, noise: number): Shift {
  const { cycle, times } = doppler
  if (cycle === 1) return { shift: frequency, tones: [frequency] }
  const parts = doppler.partsOf(frequency, output)
  const shares = doppler.partsOf(0).map(({ re }) => re)
  const energyAt = (trial: number): number => {
    const sum = complex()
    let size = 0
    for (const [m, gain] of doppler.cancelledTone(trial).entries()) {
      const tone = multiply(gain, phasor((trial - frequency) * times[m]))
      multiplyAdd(complex(tone.re, -tone.im), parts[m], sum)
      size += shares[m] * squaredMagnitude(tone)
    }
    return size > 0 ? squaredMagnitude(sum) / size : 0
  }
  const trials = Array.from({ length: 2 * FASTEST * cycle + 1 }, (_, step) => frequency + step / cycle - FASTEST)
  const energies = trials.sort((a, b) => Math.abs(a) - Math.abs(b)).map(energyAt)
  const best = Math.max(...energies)
  const total = parts.reduce((sum, part, m) => sum + (shares[m] > 0 ? squaredMagnitude(part) / shares[m] : 0), 0)
  const inCell = noise / doppler.scaleAt(frequency) ** 2
  // Such an echo has all its lines alike, so the one nearest 0 Hz is as good as any.
  if (!(best >= STEADY_SHARE * (total - 2 * cycle * inCell))) return { shift: wrapCycles(trials[0]), tones: [] }
  const unexplained = Math.max(total - best - 2 * cycle * inCell, 0)
  const slack = Math.min(LEAST_MISFIT * best + BETTER * unexplained, MOST_MISFIT * best) + Math.log(ODDS) * inCell
  const chosen = trials[energies.findIndex((energy) => energy >= best - slack)]
  const likeliest = trials[energies.indexOf(best)]
  // What no shift explains is another echo, and the likeliest shift has then only fitted a part of that.
  const isAlone = unexplained < MOST_MISFIT ** 2 * best
  return { shift: wrapCycles(chosen), tones: isAlone && likeliest !== chosen ? [chosen, likeliest] : [chosen] }
}
