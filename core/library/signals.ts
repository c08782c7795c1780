import { type Field, deinterleave as fromPairs, type Signal, interleave as toPairs } from '../math/complex'
import { COMPONENTS, fieldOf } from '../math/signals'
import { isList, isRecord, readEach, refuse, refuseValue } from './arguments'

/** A `Signal`, or the same in plain or other typed arrays. A real signal may be its samples alone. */
export type SignalInput = { readonly re: ArrayLike<number>; readonly im?: ArrayLike<number> } | ArrayLike<number>

export type FieldInput = { readonly x: SignalInput; readonly y: SignalInput; readonly z: SignalInput }

/** Signals are long, so they are checked by hand. The result may be the caller's own array: do not write to it. */
function readSamples(name: string, value: unknown): Float64Array {
  if (!isList(value)) return refuseValue(name, value, 'a list of numbers')
  for (let n = 0; n < value.length; n++) {
    if (!Number.isFinite(value[n])) refuseValue(`${name}[${n}]`, value[n], 'a finite number')
  }
  return value instanceof Float64Array ? value : new Float64Array(value as ArrayLike<number>)
}

/** Refuses the first of `lengths` that differs from the first of all. */
function requireSameLength(lengths: readonly number[], nameOf: (index: number) => string): void {
  const odd = lengths.findIndex((length) => length !== lengths[0])
  if (odd > 0) refuse(nameOf(odd), `a length of ${lengths[odd]}`, `${lengths[0]}, the length of ${nameOf(0)}`)
}

export function readSignal(name: string, value: unknown): Signal {
  const real = (re: Float64Array): Signal => ({ re, im: new Float64Array(re.length) })
  if (isList(value)) return real(readSamples(name, value))
  if (!isRecord(value)) return refuseValue(name, value, 'a signal: { re, im }, or a list of real samples')
  const names = [`${name}.re`, `${name}.im`]
  const re = readSamples(names[0], value.re)
  // Beside any other key, a missing `im` may be a misspelt one.
  if (value.im === undefined && Object.keys(value).every((key) => key === 're' || key === 'im')) return real(re)
  const im = readSamples(names[1], value.im)
  requireSameLength([re.length, im.length], (part) => names[part])
  return { re, im }
}

function readField(name: string, value: unknown): Field {
  if (!isRecord(value)) return refuseValue(name, value, 'a field, { x, y, z }')
  const nameOf = (axis: number): string => `${name}.${COMPONENTS[axis]}`
  const field = fieldOf((axis) => readSignal(nameOf(axis), value[COMPONENTS[axis]]))
  requireSameLength(
    COMPONENTS.map((key) => field[key].re.length),
    nameOf,
  )
  return field
}

/** Signals of one length. */
export function readSignals(name: string, value: unknown): Signal[] {
  const isOneReal = isList(value) && (!Array.isArray(value) || typeof value[0] === 'number')
  const signals = isOneReal ? [readSignal(name, value)] : readEach(name, value, readSignal)
  requireSameLength(
    signals.map(({ re }) => re.length),
    (index) => `${name}[${index}]`,
  )
  return signals
}

/** Fields of one length. */
export function readFields(name: string, value: unknown): Field[] {
  const fields = readEach(name, value, readField)
  requireSameLength(
    fields.map(({ x }) => x.re.length),
    (index) => `${name}[${index}]`,
  )
  return fields
}

/** Single precision, I then Q, as `simulate` gives it. */
export function interleave(signal: SignalInput): Float32Array {
  return toPairs(readSignal('signal', signal))
}

/** The signal in `iq`, which holds I then Q for each sample. */
export function deinterleave(iq: ArrayLike<number>): Signal {
  const values = readSamples('iq', iq)
  if (values.length % 2 === 1) refuse('iq', `a length of ${values.length}`, 'an even one: I then Q for each sample')
  return fromPairs(values)
}
