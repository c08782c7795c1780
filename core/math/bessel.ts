/** The modified Bessel function I₀, by its power series. */
export function besselI0(x: number): number {
  let sum = 1
  for (let k = 1, term = 1; term > 1e-17 * sum; k++) {
    term *= (x / (2 * k)) ** 2
    sum += term
  }
  return sum
}

/** e^(−x)·I₀(x) for x ≥ 0, which stays finite where I₀ would not. */
export function besselI0Scaled(x: number): number {
  if (x < 20) return Math.exp(-x) * besselI0(x)
  let sum = 1
  for (let k = 1, term = 1; term > 1e-15; k++) {
    term *= (2 * k - 1) ** 2 / (8 * k * x)
    sum += term
  }
  return sum / Math.sqrt(2 * Math.PI * x)
}

/** J₀(x) … J_{count−1}(x) for x ≥ 0, by Miller's backward recurrence. */
export function besselJ(x: number, count: number): Float64Array {
  const orders = new Float64Array(count)
  if (x < 1e-8) return orders.map((_, k) => (k === 0 ? 1 : k === 1 ? x / 2 : 0))
  let above = 0
  let current = 1e-200
  let evenSum = 0
  for (let k = Math.ceil(1.5 * x) + 24; k > 0; k--) {
    if (k < count) orders[k] = current
    if (k % 2 === 0) evenSum += current
    const below = ((2 * k) / x) * current - above
    above = current
    current = below
  }
  orders[0] = current
  // J₀ + 2(J₂ + J₄ + …) = 1
  const total = current + 2 * evenSum
  return orders.map((value) => value / total)
}

/** 2·J₁(x)/x, the far field of a disc, for x ≥ 0. */
export function jinc(x: number): number {
  if (x === 0) return 1
  if (x < 30) return (2 * besselJ(x, 2)[1]) / x
  // Hankel's expansion, within 1e-7 of the envelope from here on.
  const phase = x - 0.75 * Math.PI
  const p = 1 + 15 / (128 * x * x)
  const q = 3 / (8 * x) - 105 / (1024 * x ** 3)
  return (2 / x) * Math.sqrt(2 / (Math.PI * x)) * (p * Math.cos(phase) - q * Math.sin(phase))
}
