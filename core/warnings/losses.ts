// What a matched filter loses when an echo is not the pulse that it expects. No windows are counted (warnings.md).
import { type Complex, complex, phaseSignal } from '../math/complex'
import { amplitudeToDb } from '../math/decibels'
import { clamp, sinc } from '../math/scalar'
import type { Waveform } from '../schema'
import { sweepOf } from '../waveforms/pulse'

/** Smaller errors in a level get no warning: a link budget is seldom known better. */
export const TOLERATED_DB = 1

export function lossDbOf(fieldShare: number): number {
  return -amplitudeToDb(Math.abs(fieldShare))
}

/** The size of the mean of `count` unit phasors, each at so many cycles: 1 if they are all in phase. */
export function meanPhasor(count: number, cyclesAt: (n: number) => number): number {
  const { re, im } = phaseSignal(count, cyclesAt)
  return Math.hypot(...[re, im].map((parts) => parts.reduce((sum, part) => sum + part))) / count
}

/** The peak of a sum of echoes that are spread evenly over this many range cells: the mean of the compressed pulse. */
export function smearLossDb({ type }: Waveform, cells: number): number {
  // A plain pulse or a chip compresses to a triangle.
  if (type === 'rectangular' || type === 'phase-coded') return lossDbOf(cells < 2 ? 1 - cells / 4 : 1 / cells)
  // A flat spectrum compresses to sin(x)/x, whose mean is Si(x)/x. The sine integral Si soon settles at π/2.
  const reach = (Math.PI * cells) / 2
  if (reach > 200) return lossDbOf(1 / cells)
  const steps = 1000
  let sum = 0
  for (let i = 0; i < steps; i++) sum += sinc(((i + 0.5) * reach) / steps)
  return lossDbOf(sum / steps)
}

/** ∫ exp(jπt²/2) dt from 0 to x, to 0.002, by the usual rational fits to its two auxiliary functions. */
export function fresnel(x: number): Complex {
  const t = Math.abs(x)
  // The fit's error would swamp a small integral, which its series gives instead.
  if (t < 0.6) return complex(x * (1 - (Math.PI * x * x) ** 2 / 40), (Math.PI * x ** 3) / 6)
  const f = (1 + 0.926 * t) / (2 + t * (1.792 + 3.104 * t))
  const g = 1 / (2 + t * (4.142 + t * (3.492 + 6.67 * t)))
  const [sin, cos] = [Math.sin((Math.PI * t * t) / 2), Math.cos((Math.PI * t * t) / 2)]
  return complex(Math.sign(x) * (0.5 + f * sin - g * cos), Math.sign(x) * (0.5 - f * cos - g * sin))
}

/**
 * The compressed peak of a chirp that comes back `scale` times faster, on a `carrier` in Hz: its loss, and the seconds
 * by which it lags the echo's start. The two slopes differ, so what is left after mixing is a Fresnel integral.
 */
export function stretchedChirpPeak(
  chirp: Waveform & { type: 'lfm' },
  carrier: number,
  scale: number,
): { lossDb: number; lag: number } {
  const { first, slope } = sweepOf(chirp)
  const width = chirp.pulseWidth
  const perSecond = Math.sqrt(2 * Math.abs((scale * scale - 1) * slope))
  const steps = clamp(Math.ceil(100 * perSecond * width), 100, 5000)
  let best = { lossDb: Number.POSITIVE_INFINITY, lag: 0 }
  for (let step = 0; step <= steps; step++) {
    // At each lag, the echo and the filter have the same frequency at one instant of the echo.
    const instant = (step * width) / steps / scale
    const lag = (-(scale - 1) * (carrier + first)) / slope - (scale * scale - 1) * instant
    const [from, to] = [Math.max(0, lag), Math.min(width / scale, width + lag)]
    if (to <= from) continue
    const [start, end] = [from, to].map((time) => fresnel(perSecond * (time - instant)))
    const lossDb = lossDbOf(Math.hypot(end.re - start.re, end.im - start.im) / (perSecond * width))
    if (lossDb < best.lossDb) best = { lossDb, lag }
  }
  return best
}
