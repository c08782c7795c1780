// What the canceller and the Doppler filter pass of each of the clutter's lines, in the windows that hear a fold.
import { type Complex, complex, multiply, multiplyAdd, phasor, type Signal, zeroSignal } from '../../math/complex'
import { sampleAt } from '../../math/signals'
import type { Chain } from '../../processing/chain'
import type { DopplerLines } from '../../simulation/clutter/lines'
import type { ClutterFold } from './folds'

/** For each fold, the power gain for each line. */
export type LineGains = (lines: DopplerLines) => Float64Array[]

/** Adds weight·exp(j2π·f·time) for each line's frequency f. */
function addTurned({ re, im }: Signal, { first, step }: DopplerLines, weight: Complex, time: number): void {
  const turn = phasor(step * time)
  let { re: x, im: y } = multiply(weight, phasor(first * time))
  for (let line = 0; line < re.length; line++) {
    re[line] += x
    im[line] += y
    const next = x * turn.re - y * turn.im
    y = x * turn.im + y * turn.re
    x = next
  }
}

function powersOf({ re, im }: Signal): Float64Array {
  return re.map((value, line) => value * value + im[line] * im[line])
}

export class SlowTimeGains {
  /** For each of the canceller's outputs, its weights on that pulse and those after it. */
  private readonly taps: Complex[][]

  constructor(
    private readonly chain: Chain,
    private readonly folds: readonly ClutterFold[],
  ) {
    const { doppler, recording } = chain
    const { pulses } = recording.schedule
    const length = pulses - doppler.weights.length + 1
    // The weights are read from the canceller itself. Of a comb with this spacing, each output meets one tooth.
    const combs = Array.from({ length }, (_, phase) => {
      const comb = zeroSignal(pulses)
      for (let pulse = phase; pulse < pulses; pulse += length) comb.re[pulse] = 1
      return doppler.cancel(comb)
    })
    this.taps = Array.from(doppler.weights, (_, m) => combs.map((_, k) => sampleAt(combs[(m + k) % length], m)))
  }

  /** In one bin of the map. */
  inBin(bin: number, folds = this.folds): LineGains {
    const { doppler, recording } = this.chain
    const { schedule } = recording
    const frequency = doppler.frequencyOf(bin)
    const scale = doppler.scaleAt(frequency)
    const weights = Array.from({ length: schedule.pulses }, () => complex())
    for (const [m, taps] of this.taps.entries()) {
      const weight = multiply(phasor(-frequency * doppler.timeOf(m)), complex(scale * doppler.weights[m]))
      for (const [k, tap] of taps.entries()) multiplyAdd(weight, tap, weights[m + k])
    }
    return (lines) => {
      // Each fold is heard in much the same windows as the one before it, so only the difference is summed.
      const sum = zeroSignal(lines.count)
      let before: Uint8Array = new Uint8Array(schedule.pulses)
      let powers: Float64Array = new Float64Array(lines.count)
      return folds.map(({ heard }) => {
        let isSame = true
        for (let window = 0; window < heard.length; window++) {
          const change = heard[window] - before[window]
          if (change === 0) continue
          addTurned(sum, lines, multiply(weights[window], complex(change)), schedule.timeOf(window))
          isSame = false
        }
        before = heard
        if (!isSame) powers = powersOf(sum)
        return powers
      })
    }
  }

  /** In a mean over the outputs that the Doppler filter uses, by its weights. Noise has a gain of 1. */
  inPulse(isCancelled: boolean): LineGains {
    const { doppler, recording } = this.chain
    const noiseGain = this.pulseNoiseGain
    return (lines) => {
      const known = new Map<number, Float64Array>()
      return this.folds.map(({ heard }) => {
        const gainsOf = (m: number): Float64Array => {
          const sum = zeroSignal(lines.count)
          if (!isCancelled) return sum.re.fill(heard[m + (this.taps[m].length >> 1)])
          for (const [k, tap] of this.taps[m].entries())
            if (heard[m + k]) addTurned(sum, lines, tap, recording.schedule.between(m, m + k))
          return powersOf(sum).map((power) => power / noiseGain)
        }
        // Outputs are alike if they have the same place in the stagger, and the same pulses missing.
        const shares = new Map<Float64Array, number>()
        for (const [m, taps] of this.taps.entries()) {
          const key = taps.reduce((bits, _, k) => 2 * bits + heard[m + k], m % doppler.cycle)
          const gains = known.get(key) ?? gainsOf(m)
          known.set(key, gains)
          shares.set(gains, (shares.get(gains) ?? 0) + doppler.weights[m] ** 2 / doppler.noiseGain)
        }
        const mean = new Float64Array(lines.count)
        for (const [gains, share] of shares)
          for (let line = 0; line < mean.length; line++) mean[line] += share * gains[line]
        return mean
      })
    }
  }

  /** The canceller's gain for noise, in the same mean. */
  get pulseNoiseGain(): number {
    const { weights, noiseGain } = this.chain.doppler
    const energyOf = (taps: Complex[]): number => taps.reduce((sum, { re, im }) => sum + re * re + im * im, 0)
    return this.taps.reduce((sum, taps, m) => sum + weights[m] ** 2 * energyOf(taps), 0) / noiseGain
  }
}
