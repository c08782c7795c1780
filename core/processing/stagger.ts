// The Doppler shift of an echo under a stagger (processing.md, "The Doppler filter").
import { complex, multiply, multiplyAdd, phasor, type Signal, squaredMagnitude } from '../math/complex'
import { type DopplerFilter, wrapCycles } from './doppler-filter'

/** In PRFs, either side of 0: the fastest shift that is tried. */
const FASTEST = 32
/** A slower shift is preferred unless a faster one is this many times as likely. */
const ODDS = 1000
/** The share of an echo's energy that a steady tone may fail to fit, even at the right shift. */
const MISFIT = 1e-3

/**
 * With a stagger of K intervals, an echo beyond ±prf/2 shows as K lines, prf/K apart, and the strongest need not be at its
 * folded shift. This tries the shifts that could make a line at `frequency`, and folds the one of maximum likelihood.
 * `output` is the canceller's, and `noise` the power in a cell of the map.
 */
export function foldedFrequency(doppler: DopplerFilter, output: Signal, frequency: number, noise: number): number {
  const { cycle, times } = doppler
  if (cycle === 1) return frequency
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
  const enough = (1 - MISFIT) * Math.max(...energies) - (Math.log(ODDS) * noise) / doppler.scaleAt(frequency) ** 2
  return wrapCycles(trials[energies.findIndex((energy) => energy >= enough)] ?? frequency)
}
