export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(Math.max(value, lowest), highest)
}

export function lerp(from: number, to: number, fraction: number): number {
  return from + (to - from) * fraction
}

/** The remainder with the sign of `period`. */
export function modulo(value: number, period: number): number {
  return value - period * Math.floor(value / period)
}

/** To a multiple of `step`, and never to −0. */
export function roundUp(value: number, step: number): number {
  return step * Math.ceil(value / step) + 0
}

/** sin(x)/x, with x in radians. */
export function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(x) / x
}

export function nextPowerOfTwo(value: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(value)))
}

/** Rounds down, but keeps a product such as 1e-5 · 20e6 that falls a rounding error short. */
export function floorSamples(samples: number): number {
  return Math.floor(samples + 1e-6)
}

/** The nearest whole number of samples, with halves rounded up. */
export function roundSamples(samples: number): number {
  return floorSamples(samples + 0.5)
}

/** The frequency of DFT bin `bin` of `length`, in cycles a sample within [−½, ½). */
export function binFrequency(bin: number, length: number): number {
  return (2 * bin < length ? bin : bin - length) / length
}
