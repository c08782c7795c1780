export function energy(iq) {
  let sum = 0
  for (const value of iq) sum += value * value
  return sum
}

/** The energy of the difference against that of `wanted`, or against `reference`. */
export function errorDb(found, wanted, reference = energy(wanted)) {
  if (found.length !== wanted.length) throw new Error(`found ${found.length} values, wanted ${wanted.length}`)
  return 10 * Math.log10(energy(Float64Array.from(wanted, (value, i) => found[i] - value)) / reference)
}

/** One window of what `simulate` returns for a link. */
export function windowOf({ shape, iq }, { frame = 0, channel = 0, pulse = 0 } = {}) {
  const [, channels, pulses, samples] = shape
  const start = 2 * samples * ((frame * channels + channel) * pulses + pulse)
  return iq.subarray(start, start + 2 * samples)
}
