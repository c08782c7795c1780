// The steps of processing, one at a time, in double precision.
import * as z from 'zod'
import { type AzEl, directionOf } from '../geometry/angles'
import { complex, type Signal, zeroSignal } from '../math/complex'
import { Correlator } from '../math/correlator'
import { addSignal, sampleAt, subSignal } from '../math/signals'
import { withoutAny } from '../math/subspace'
import { steeringOf, steeringVector } from '../processing/beams'
import { CANCELLER_TAPS } from '../processing/canceller'
import { compressionFilter } from '../processing/range-cells'
import { CANCELLERS, type Canceller } from '../processing/settings'
import { WINDOWS, type WindowName, windowWeights } from '../processing/windows'
import { azimuth, count, elevation, pair, positive } from '../schema/fields'
import { LIMITS } from '../schema/limits'
import { checked, type OneOrMany, refuse } from './arguments'
import { readSignal, readSignals, type SignalInput } from './signals'

export type ArrayOptions = {
  /** The number of channels over `rows` if not given. */
  columns?: number
  /** 1 if not given. */
  rows?: number
  /** In wavelengths, along y and z. Half a wavelength if not given. */
  spacing?: readonly [y: number, z: number]
}

const windowName = z.enum(WINDOWS)

const arraySchema = z.strictObject({
  columns: count.optional(),
  rows: count.default(1),
  spacing: pair(positive).default([0.5, 0.5]),
})

/** A window's weights, taken at the middle of each of `length` steps. */
export function taper(window: WindowName, length: number): Float64Array {
  return windowWeights(
    checked('window', windowName, window),
    checked('length', count.max(LIMITS.windowSamples), length),
  )
}

function readPulse(name: string, value: unknown): Signal {
  const pulse = readSignal(name, value)
  return pulse.re.some((re, n) => re !== 0 || pulse.im[n] !== 0) ? pulse : refuse(name, 'no sample but 0', 'a pulse')
}

/** Sample n of each result is the amplitude of an echo of `pulse` that starts at sample n. */
export function compressPulses(
  signals: OneOrMany<SignalInput>,
  pulse: SignalInput,
  window: WindowName = 'none',
): Signal[] {
  const rows = readSignals('signals', signals)
  const filter = compressionFilter(readPulse('pulse', pulse), checked('window', windowName, window))
  const samples = rows[0]?.re.length ?? 0
  const correlator = new Correlator(filter, samples + filter.re.length)
  return rows.map((row) => subSignal(correlator.correlate(row), 0, samples))
}

/** Differences from pulse to pulse, which remove what does not change. There are one or two fewer than `pulses`. */
export function cancelPulses(pulses: readonly SignalInput[], canceller: Canceller = 'two-pulse'): Signal[] {
  const rows = readSignals('pulses', pulses)
  const taps = CANCELLER_TAPS[checked('canceller', z.enum(CANCELLERS), canceller)]
  if (rows.length < taps.length) refuse('pulses', rows.length, `${taps.length} or more`)
  return rows
    .slice(taps.length - 1)
    .map((row, m) => taps.reduce((sum, tap, k) => addSignal(sum, rows[m + k], complex(tap)), zeroSignal(row.re.length)))
}

/** One beam of an array, with unit gain towards `angles`. Channel = row·columns + column. */
export function beamform(channels: readonly SignalInput[], angles: AzEl, array: ArrayOptions = {}): Signal {
  const signals = readSignals('channels', channels)
  const {
    rows,
    columns = Math.max(Math.floor(signals.length / rows), 1),
    spacing,
  } = checked('array', arraySchema, array)
  if (signals.length !== columns * rows) refuse('channels', signals.length, `${columns * rows}, one for each element`)
  const shape = { columns, rows, spacing }
  const direction = directionOf(checked('angles', z.tuple([azimuth, elevation]), angles))
  const weights = steeringVector(shape, steeringOf(shape, direction))
  return signals.reduce((sum, signal, channel) => {
    const { re, im } = sampleAt(weights, channel)
    return addSignal(sum, signal, complex(re / signals.length, -im / signals.length))
  }, zeroSignal(signals[0].re.length))
}

/** `signal` less the sum of `references`, each with the complex gain that leaves the least power. */
export function cancelDirectPath(signal: SignalInput, references: OneOrMany<SignalInput>): Signal {
  const heard = readSignal('signal', signal)
  const known = readSignals('references', references)
  const length = known[0]?.re.length
  if (length !== heard.re.length) {
    refuse(
      'references',
      length === undefined ? 'none' : `a length of ${length}`,
      `signals of length ${heard.re.length}`,
    )
  }
  return withoutAny(heard, known)
}
