import { dot, type MutableVec3, type Vec3, vec3 } from './vector'

export type Complex = { re: number; im: number }

/** Complex baseband samples. */
export type Signal = { re: Float64Array; im: Float64Array }

/** A polarized signal: the electric field's components along the global axes. */
export type Field = { x: Signal; y: Signal; z: Signal }

/** A complex vector, such as a polarization. */
export type ComplexVec3 = { re: MutableVec3; im: MutableVec3 }

/** I and Q, each in single precision. */
export const BYTES_PER_SAMPLE = 8

export function complex(re = 0, im = 0): Complex {
  return { re, im }
}

export function complexVec3(): ComplexVec3 {
  return { re: vec3(), im: vec3() }
}

export function zeroSignal(length: number): Signal {
  return { re: new Float64Array(length), im: new Float64Array(length) }
}

export function setComplex(out: Complex, re: number, im: number): Complex {
  out.re = re
  out.im = im
  return out
}

export function multiply(a: Complex, b: Complex, out: Complex = complex()): Complex {
  return setComplex(out, a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re)
}

/** out += a·b */
export function multiplyAdd(a: Complex, b: Complex, out: Complex): Complex {
  return setComplex(out, out.re + a.re * b.re - a.im * b.im, out.im + a.re * b.im + a.im * b.re)
}

export function scaleComplex(a: Complex, factor: number, out: Complex = complex()): Complex {
  return setComplex(out, a.re * factor, a.im * factor)
}

export function divide(a: Complex, b: Complex, out: Complex = complex()): Complex {
  const power = squaredMagnitude(b)
  return setComplex(out, (a.re * b.re + a.im * b.im) / power, (a.im * b.re - a.re * b.im) / power)
}

/** The root with a non-negative real part; on the negative real axis, the one below it. */
export function squareRoot(a: Complex, out: Complex = complex()): Complex {
  const size = magnitude(a)
  const larger = Math.sqrt((size + Math.abs(a.re)) / 2)
  const smaller = larger === 0 ? 0 : Math.abs(a.im) / (2 * larger)
  const sign = a.im > 0 ? 1 : -1
  return a.re >= 0 ? setComplex(out, larger, sign * smaller) : setComplex(out, smaller, sign * larger)
}

export function squaredMagnitude(a: Complex): number {
  return a.re * a.re + a.im * a.im
}

export function magnitude(a: Complex): number {
  return Math.sqrt(squaredMagnitude(a))
}

/** exp(j2π·cycles) */
export function phasor(cycles: number, out: Complex = complex()): Complex {
  const angle = 2 * Math.PI * (cycles - Math.round(cycles))
  return setComplex(out, Math.cos(angle), Math.sin(angle))
}

/** A signal of unit magnitude whose sample n has the phase `cyclesAt(n)`. */
export function phaseSignal(length: number, cyclesAt: (sample: number) => number): Signal {
  const signal = zeroSignal(length)
  const value = complex()
  for (let n = 0; n < length; n++) {
    phasor(cyclesAt(n), value)
    signal.re[n] = value.re
    signal.im[n] = value.im
  }
  return signal
}

/** The component of `field` along a real direction. */
export function component(field: ComplexVec3, direction: Vec3, out: Complex = complex()): Complex {
  return setComplex(out, dot(field.re, direction), dot(field.im, direction))
}

/** a·b, with neither conjugated. */
export function complexDot(a: ComplexVec3, b: ComplexVec3, out: Complex = complex()): Complex {
  return setComplex(out, dot(a.re, b.re) - dot(a.im, b.im), dot(a.re, b.im) + dot(a.im, b.re))
}

/** a·first + b·second, for real directions. */
export function combine(
  a: Complex,
  first: Vec3,
  b: Complex,
  second: Vec3,
  out: ComplexVec3 = complexVec3(),
): ComplexVec3 {
  for (let axis = 0; axis < 3; axis++) {
    out.re[axis] = a.re * first[axis] + b.re * second[axis]
    out.im[axis] = a.im * first[axis] + b.im * second[axis]
  }
  return out
}

/** Single precision, I then Q: the layout of the kernels, the store and the exports. */
export function interleave(signal: Signal): Float32Array {
  const iq = new Float32Array(2 * signal.re.length)
  for (let n = 0; n < signal.re.length; n++) {
    iq[2 * n] = signal.re[n]
    iq[2 * n + 1] = signal.im[n]
  }
  return iq
}

export function deinterleave(iq: ArrayLike<number>): Signal {
  const signal = zeroSignal(iq.length / 2)
  for (let n = 0; n < signal.re.length; n++) {
    signal.re[n] = iq[2 * n]
    signal.im[n] = iq[2 * n + 1]
  }
  return signal
}
