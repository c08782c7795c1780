// Whole signals and polarized fields: sums, products and filters.
import { type Complex, type ComplexVec3, complex, complexVec3, type Field, type Signal, zeroSignal } from './complex'

export const COMPONENTS = ['x', 'y', 'z'] as const

export function sampleAt({ re, im }: Signal, n: number): Complex {
  return complex(re[n], im[n])
}

export function setSample({ re, im }: Signal, n: number, value: Complex): void {
  re[n] = value.re
  im[n] = value.im
}

/** A view of the samples from `first` up to, but not including, `end`. */
export function subSignal({ re, im }: Signal, first: number, end?: number): Signal {
  return { re: re.subarray(first, end), im: im.subarray(first, end) }
}

/** Σ|signal|² */
export function energyOf({ re, im }: Signal): number {
  return re.reduce((sum, value, n) => sum + value ** 2 + im[n] ** 2, 0)
}

/** sum += factor·signal */
export function addSignal(sum: Signal, { re, im }: Signal, factor: Complex = complex(1)): Signal {
  for (let n = 0; n < re.length; n++) {
    sum.re[n] += factor.re * re[n] - factor.im * im[n]
    sum.im[n] += factor.re * im[n] + factor.im * re[n]
  }
  return sum
}

export function scaleSignal(signal: Signal, factor: Complex): Signal {
  return addSignal(zeroSignal(signal.re.length), signal, factor)
}

/** Adds `weight(n)` times sample n of the convolution to `sum`, for n from `first` up to `end`. */
export function addConvolution(
  sum: Signal,
  signal: Signal,
  taps: Signal,
  first = 0,
  end = sum.re.length,
  weight = (_n: number): number => 1,
): void {
  const { re, im } = signal
  const { re: tapRe, im: tapIm } = taps
  for (let n = first; n < end; n++) {
    const last = Math.min(n, tapRe.length - 1)
    let real = 0
    let imaginary = 0
    for (let k = Math.max(0, n - re.length + 1); k <= last; k++) {
      real += tapRe[k] * re[n - k] - tapIm[k] * im[n - k]
      imaginary += tapRe[k] * im[n - k] + tapIm[k] * re[n - k]
    }
    const share = weight(n)
    sum.re[n] += share * real
    sum.im[n] += share * imaginary
  }
}

/** The field whose component along axis 0, 1 or 2 is `along(axis)`. */
export function fieldOf(along: (axis: number) => Signal): Field {
  return { x: along(0), y: along(1), z: along(2) }
}

/** Σ weight(axis)·(the field's component along that axis) */
export function weighField(field: Field, weight: (axis: number) => Complex): Signal {
  const sum = zeroSignal(field.x.re.length)
  return COMPONENTS.reduce((total, key, axis) => addSignal(total, field[key], weight(axis)), sum)
}

/** Applies a linear map of field vectors to every sample. */
export function mapField(field: Field, map: (vector: ComplexVec3) => ComplexVec3): Field {
  const columns = COMPONENTS.map((_, axis) => {
    const unit = complexVec3()
    unit.re[axis] = 1
    return map(unit)
  })
  return fieldOf((row) => weighField(field, (axis) => complex(columns[axis].re[row], columns[axis].im[row])))
}

/** Samples from `first` up to, but not including, `end`. */
export type SampleRange = readonly [first: number, end: number]
