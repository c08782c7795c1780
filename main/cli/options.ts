import { InvalidArgumentError } from 'commander'
import { LIMITS } from '../../core/schema/limits'
import type { Shard } from '../../core/sweep/sweep'

/** What every command takes. */
export type CommonOptions = { db?: string }

export function finiteNumber(text: string): number {
  const value = text.trim() === '' ? Number.NaN : Number(text)
  if (!Number.isFinite(value)) throw new InvalidArgumentError('Wanted a number.')
  return value
}

export function fileName(text: string): string {
  if (text === '') throw new InvalidArgumentError("Wanted a file's name.")
  return text
}

export function time(text: string): number {
  const value = finiteNumber(text)
  if (Math.abs(value) <= LIMITS.seconds) return value
  throw new InvalidArgumentError(`Wanted at most ${LIMITS.seconds} seconds either side of 0.`)
}

export function wholeNumber(lowest: number, highest: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : Number.NaN
    if (value >= lowest && value <= highest) return value
    throw new InvalidArgumentError(`Wanted a whole number from ${lowest} to ${highest}.`)
  }
}

export function shard(text: string): Shard {
  const [k, n] = /^\d{1,9}\/\d{1,9}$/.test(text) ? text.split('/').map(Number) : [0, 0]
  if (k >= 1 && k <= n) return [k, n]
  throw new InvalidArgumentError('Wanted K/N with K from 1 to N, such as 2/8.')
}
