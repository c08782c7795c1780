/**
 * Takes from `iq`, in place, the complex multiple of `reference` that leaves the least power. Both are
 * I then Q. Gives the power of the largest sample that it took out.
 */
export function subtractReference(iq: Float32Array, reference: Float32Array): number {
  let [re, im, energy, largest] = [0, 0, 0, 0]
  for (let at = 0; at < iq.length; at += 2) {
    const i = reference[at]
    const q = reference[at + 1]
    const power = i * i + q * q
    if (power === 0) continue
    re += i * iq[at] + q * iq[at + 1]
    im += i * iq[at + 1] - q * iq[at]
    energy += power
    if (power > largest) largest = power
  }
  if (energy === 0) return 0
  re /= energy
  im /= energy
  for (let at = 0; at < iq.length; at += 2) {
    iq[at] -= re * reference[at] - im * reference[at + 1]
    iq[at + 1] -= re * reference[at + 1] + im * reference[at]
  }
  return largest * (re * re + im * im)
}
