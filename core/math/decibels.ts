export function powerToDb(ratio: number): number {
  return 10 * Math.log10(ratio)
}

export function amplitudeToDb(ratio: number): number {
  return 20 * Math.log10(ratio)
}

export function dbToPower(decibels: number): number {
  return 10 ** (decibels / 10)
}

/** Runs once a ray, and `exp` is several times faster than `**`. */
export function dbToAmplitude(decibels: number): number {
  return Math.exp(decibels * (Math.LN10 / 20))
}
