// A pulse among the arrays of a .npy, .npz or .mat file.
import { InputError } from '../../errors'
import type { NumericArray } from '../../formats/numeric-array'
import { listed, type Reading } from '../reading'
import { headingOf, playing, type Role } from '../table/heading'
import { converterOf } from '../units'
import { IN_PHASE, PRF, QUADRATURE, SAMPLE_RATE, SAMPLE_TIME, SIGNAL, sampleRateOf } from './from-table'
import { chosenChannel, type PulseSamples } from './pulse'

export type Variable = NumericArray & ReturnType<typeof headingOf>

/** A struct's field goes by its own name. */
export function variablesOf(arrays: readonly NumericArray[]): Variable[] {
  return arrays
    .filter(({ re }) => re.length > 0)
    .map((array) => ({ ...array, ...headingOf(array.name.replace(/.*\./, '')) }))
}

function every(values: Float64Array, first: number, stride: number, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, n) => values[first + n * stride])
}

/** A matrix is I and Q side by side, or channels; its longer side is time. */
function samplesOf({ name, shape, re, im }: NumericArray, reading: Reading): PulseSamples {
  const lengths = shape.filter((length) => length > 1)
  if (lengths.length < 2) return { re, im }
  if (lengths.length > 2)
    throw new InputError(`found "${name}" of shape ${shape.join(' × ')}, wanted one pulse: a vector, or a matrix`)
  const [rows, columns] = lengths
  const line = (values: Float64Array, index: number): Float64Array =>
    rows >= columns ? every(values, index, columns, rows) : every(values, index * columns, 1, columns)
  if (!im && Math.min(rows, columns) === 2) {
    reading.assume(`the two ${rows >= columns ? 'columns' : 'rows'} of "${name}" are I and Q`)
    return { re: line(re, 0), im: line(re, 1) }
  }
  const channel = chosenChannel(Math.min(rows, columns), reading)
  return { re: line(re, channel), im: im && line(im, channel) }
}

function chosenSignal(vectors: Variable[], reading: Reading): Variable {
  const names = vectors.map(({ name }) => name)
  if (vectors.length === 1 && !reading.has('column')) return vectors[0]
  const complex = vectors.filter(({ im }) => im)
  const likely = complex.length > 0 ? complex : vectors
  const usual = likely.length === 1 ? likely[0] : playing(SIGNAL, likely)[0]
  const name = usual
    ? reading.givenOr('column', usual.name, `the samples are those of "${usual.name}"`, names)
    : reading.required('column', `found the arrays ${listed(names)}, wanted one that is the pulse`, names)
  return vectors[names.indexOf(name)]
}

export function pulseFromArrays(arrays: readonly NumericArray[], reading: Reading): PulseSamples {
  const variables = variablesOf(arrays)
  const used = new Set<Variable | undefined>()
  reading.listUnused('variables', () => variables.filter((each) => !used.has(each)).map(({ name }) => name))
  const hertz = (role: Role): number | undefined => {
    const [scalar] = playing(role, variables).filter(({ re }) => re.length === 1 && re[0] > 0)
    if (scalar) reading.fact('Variables', scalar.name)
    used.add(scalar)
    return scalar && converterOf('frequency', scalar.unit ?? 'hz')?.(scalar.re[0])
  }
  const vectors = variables.filter(({ re }) => re.length > 1 || variables.length === 1)
  const [times] = vectors.length > 1 ? playing(SAMPLE_TIME, vectors).filter(({ im }) => !im) : []
  const signals = vectors.filter((vector) => vector !== times)
  if (signals.length === 0) throw new InputError('found no array of numbers, wanted the samples of a pulse')
  const [[inPhase], [quadrature]] = [IN_PHASE, QUADRATURE].map((role) => playing(role, signals).filter(({ im }) => !im))
  const isSplit = inPhase && quadrature?.re.length === inPhase.re.length && !reading.has('column')
  const signal = isSplit
    ? { ...inPhase, name: `${inPhase.name}, ${quadrature.name}`, im: quadrature.re }
    : chosenSignal(signals, reading)
  reading.fact('Variables', signal.name)
  for (const each of isSplit ? [inPhase, quadrature, times] : [signal, times]) used.add(each)
  const toSeconds = converterOf('time', times?.unit ?? 's') ?? Number
  const sampleRate = hertz(SAMPLE_RATE) ?? (times && sampleRateOf([...times.re].map(toSeconds), times.name, reading))
  return { ...samplesOf(signal, reading), sampleRate, prf: hertz(PRF) }
}
