/** The field left after `length` metres: λ/(4πR), and never more than was sent (physics.md, equation 2). */
export function spreadingGain(length: number, wavelength: number): number {
  return Math.min(1, wavelength / (4 * Math.PI * length))
}
