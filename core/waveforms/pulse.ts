import { phaseSignal, type Signal } from '../math/complex'
import { floorSamples, roundSamples } from '../math/scalar'
import type { Waveform } from '../schema'
import { chipPhase } from './phase-codes'
import { designShapedPulse, type ShapedWaveform } from './shaped-pulse'

/** The number of samples in the pulse. */
export function pulseLength(waveform: Waveform): number {
  if (waveform.type === 'samples') return waveform.re.length
  const width = waveform.type === 'phase-coded' ? waveform.chipWidth * waveform.chips : waveform.pulseWidth
  return roundSamples(width * waveform.sampleRate)
}

/** The frequency at which an LFM starts (Hz from the carrier) and its slope (Hz/s). */
export function sweepOf(waveform: Extract<Waveform, { type: 'lfm' }>): { first: number; slope: number } {
  const { bandwidth, pulseWidth } = waveform
  const lowest = waveform.interval === 'symmetric' ? -bandwidth / 2 : 0
  return waveform.direction === 'up'
    ? { first: lowest, slope: bandwidth / pulseWidth }
    : { first: lowest + bandwidth, slope: -bandwidth / pulseWidth }
}

const pulses = new WeakMap<Waveform, Signal>()

/** The transmitted samples, where a magnitude of 1 is the peak power. Shared: do not write to them. */
export function pulseOf(waveform: Waveform): Signal {
  const pulse = pulses.get(waveform) ?? generate(waveform)
  pulses.set(waveform, pulse)
  return pulse
}

/** A design takes hundreds of FFTs, and each live preview brings a new copy of the same waveform. */
let latestDesign: { key: string; pulse: Signal } | undefined

function shapedPulse(waveform: ShapedWaveform, length: number): Signal {
  const { spectrum, sampleRate, initial, magnitude, marginDb, maxIterations, rmseThreshold } = waveform
  const key = JSON.stringify([spectrum, sampleRate, length, initial, magnitude, marginDb, maxIterations, rmseThreshold])
  if (latestDesign?.key !== key) {
    const { re, im } = designShapedPulse(waveform, length).waveform
    latestDesign = { key, pulse: { re: re.slice(0, length), im: im.slice(0, length) } }
  }
  return latestDesign.pulse
}

function generate(waveform: Waveform): Signal {
  const length = pulseLength(waveform)
  const { sampleRate } = waveform
  switch (waveform.type) {
    case 'rectangular':
      return phaseSignal(length, () => 0)
    case 'lfm': {
      const { first, slope } = sweepOf(waveform)
      return phaseSignal(length, (n) => (n / sampleRate) * (first + (slope * n) / (2 * sampleRate)))
    }
    case 'phase-coded': {
      const { code, chips, chipWidth } = waveform
      return phaseSignal(length, (n) => chipPhase(code, chips, floorSamples(n / (chipWidth * sampleRate))))
    }
    case 'shaped':
      return shapedPulse(waveform, length)
    case 'samples':
      return { re: Float64Array.from(waveform.re), im: Float64Array.from(waveform.im) }
  }
}
