// What a field is varied over: `100,1000`, `5km:1km:20km`, `uniform(0,25)`.
import { InputError } from '../errors'
import { deriveKey, type RandomKey, uniform } from '../math/random'
import { clamp, lerp } from '../math/scalar'
import { describeChoices } from '../text/explain'
import { parseQuantity } from '../text/quantity'
import type { Field } from './fields'

/** A case's folder has six digits. */
export const MOST_CASES = 1_000_000

/** Each value of a list is taken in turn. A distribution is drawn from anew for each case. */
export type Values = { list: number[] } | { draw(key: RandomKey): number }

type Reading = Pick<Field, 'unit' | 'whole'>

type Distribution = {
  usage: string
  accepts(first: number, second: number): boolean
  draw(first: number, second: number, key: RandomKey): number
}

const DISTRIBUTIONS: Record<string, Distribution> = {
  uniform: {
    usage: 'uniform(LOW,HIGH) with LOW at most HIGH',
    accepts: (low, high) => low <= high,
    draw: (low, high, key) => lerp(low, high, uniform(key)),
  },
  loguniform: {
    usage: 'loguniform(LOW,HIGH) with LOW above 0 and at most HIGH',
    accepts: (low, high) => low > 0 && low <= high,
    draw: (low, high, key) => low * (high / low) ** uniform(key),
  },
  // By the Box-Muller transform.
  normal: {
    usage: 'normal(MEAN,DEVIATION) with a DEVIATION of 0 or more',
    accepts: (_, deviation) => deviation >= 0,
    draw: (mean, deviation, key) =>
      mean + deviation * Math.sqrt(-2 * Math.log(uniform(key))) * Math.cos(2 * Math.PI * uniform(deriveKey(key, 1))),
  },
}

/** A step or a deviation. Its unit must be a multiple of the field's: 10 dBm more is no number of watts. */
function parseDifference(text: string, { unit }: Reading): number {
  const [once, twice] = ['1', '2'].map((count) => parseQuantity(text.replace(/[-+]?[\d.]+(e[-+]?\d+)?/i, count), unit))
  if (Math.abs(twice / once - 2) < 1e-9) return parseQuantity(text, unit)
  throw new InputError(`found a difference of "${text.trim()}", wanted one in ${unit}`)
}

/** Both ends are included. Values are rounded to the digits of the ends, so that 0:0.1:1 holds 0.3. */
function parseRange(text: string, reading: Reading): number[] {
  const parts = text.split(':')
  if (parts.length !== 3) throw new InputError(`found the range "${text}", wanted FIRST:STEP:LAST`)
  const [first, last] = [parts[0], parts[2]].map((part) => parseQuantity(part, reading.unit))
  const step = parseDifference(parts[1], reading)
  const count = Math.floor((last - first) / step + 1e-9) + 1
  if (step === 0 || count < 1) {
    throw new InputError(`found a step of ${step}, wanted one that leads from ${first} to ${last}`)
  }
  if (count > MOST_CASES) throw new InputError(`found ${count} values, wanted at most ${MOST_CASES}`)
  const decimals = clamp(13 - Math.floor(Math.log10(Math.max(Math.abs(first), Math.abs(last)))), 0, 100)
  return Array.from({ length: count }, (_, i) => Number((first + i * step).toFixed(decimals)) + 0)
}

function parseDistribution(name: string, parts: readonly string[], reading: Reading): Values {
  const names = Object.keys(DISTRIBUTIONS)
  if (!names.includes(name)) {
    throw new InputError(`found the distribution "${name}", wanted ${describeChoices(name, names)}`)
  }
  const { usage, accepts, draw } = DISTRIBUTIONS[name]
  const refusal = new InputError(`found ${name}(${parts}), wanted ${usage}`)
  if (parts.length !== 2) throw refusal
  const first = parseQuantity(parts[0], reading.unit)
  const second = name === 'normal' ? parseDifference(parts[1], reading) : parseQuantity(parts[1], reading.unit)
  if (!accepts(first, second)) throw refusal
  if (!reading.whole) return { draw: (key) => draw(first, second, key) }
  // Rounding alone would give the two ends half the chance of the rest.
  const [low, high] = name === 'uniform' ? [Math.ceil(first) - 0.5, Math.floor(second) + 0.5] : [first, second]
  return { draw: (key) => Math.round(draw(low, high, key)) + 0 }
}

export function parseValues(text: string, reading: Reading): Values {
  const call = /^\s*([a-z]+)\s*\((.*)\)\s*$/i.exec(text)
  if (call) return parseDistribution(call[1].toLowerCase(), call[2].split(','), reading)
  const parts = text.split(',')
  return {
    list: parts.flatMap((part) => (part.includes(':') ? parseRange(part, reading) : parseQuantity(part, reading.unit))),
  }
}
