import { InvalidArgumentError } from 'commander'

/** What every command takes. */
export type CommonOptions = { db?: string }

export function finiteNumber(text: string): number {
  const value = text.trim() === '' ? Number.NaN : Number(text)
  if (!Number.isFinite(value)) throw new InvalidArgumentError('Wanted a number.')
  return value
}

export function wholeNumber(lowest: number, highest: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : Number.NaN
    if (value >= lowest && value <= highest) return value
    throw new InvalidArgumentError(`Wanted a whole number from ${lowest} to ${highest}.`)
  }
}
