import { blend, DOPPLER, fieldOf, POSITION, rowOf, TAPS } from './paths'
import { accumulate } from './samples'

/** A row of the Bessel table: J₀ … J₄₇ as singles, then how many of them matter, as an integer. */
const ORDERS: usize = 48
const BESSEL_ROW: usize = (ORDERS + 1) * 4
const FILTER_ROW: usize = usize(TAPS) * 4

/**
 * Adds each listed path to the impulse responses, one for each Chebyshev term k of its Doppler
 * ramp: response k gains J_k(β)·gain·taps, from sample floor(position − `origin`) on. `responses`
 * is where sample 0 would be, even if they start elsewhere.
 * β is Doppler·`rowsPerDoppler` in rows of the Bessel table.
 */
export function scatter(
  responses: usize,
  responseBytes: usize,
  origin: f64,
  paths: usize,
  column: usize,
  gains: usize,
  list: usize,
  count: i32,
  filters: usize,
  bessel: usize,
  rowsPerDoppler: f64,
): void {
  for (let i = 0; i < count; i++) {
    const path = load<i32>(list + (usize(i) << 2))
    const position = fieldOf(paths, column, POSITION, path) - origin
    const whole = floor(position)
    const phase = rowOf(position - whole)
    const phaseWeight = f32x4.splat(f32(phase - floor(phase)))
    const filter = filters + usize(i32(phase)) * FILTER_ROW

    const beta = fieldOf(paths, column, DOPPLER, path) * rowsPerDoppler
    const size = abs(beta)
    const betaWeight = f32(size - floor(size))
    const orders = bessel + usize(i32(size)) * BESSEL_ROW
    const ordersEnd = orders + (usize(load<i32>(orders + BESSEL_ROW, ORDERS * 4)) << 2)
    // J_k(−β) = (−1)^k·J_k(β)
    const alternation = copysign<f32>(1, f32(beta))
    const gain = v128.load64_splat(gains + (usize(path) << 3))

    // Sixteen taps at a time, which is what the registers hold.
    for (let half: usize = 0; half < FILTER_ROW; half += 64) {
      const a = inline.always(blend(filter + half, FILTER_ROW, phaseWeight))
      const b = inline.always(blend(filter + half + 16, FILTER_ROW, phaseWeight))
      const c = inline.always(blend(filter + half + 32, FILTER_ROW, phaseWeight))
      const d = inline.always(blend(filter + half + 48, FILTER_ROW, phaseWeight))
      const t0 = v128.shuffle<f32>(a, a, 0, 0, 1, 1)
      const t1 = v128.shuffle<f32>(a, a, 2, 2, 3, 3)
      const t2 = v128.shuffle<f32>(b, b, 0, 0, 1, 1)
      const t3 = v128.shuffle<f32>(b, b, 2, 2, 3, 3)
      const t4 = v128.shuffle<f32>(c, c, 0, 0, 1, 1)
      const t5 = v128.shuffle<f32>(c, c, 2, 2, 3, 3)
      const t6 = v128.shuffle<f32>(d, d, 0, 0, 1, 1)
      const t7 = v128.shuffle<f32>(d, d, 2, 2, 3, 3)
      let to = responses + (usize(i32(whole)) << 3) + 2 * half
      let sign: f32 = 1
      for (let order = orders; order < ordersEnd; order += 4) {
        const below = load<f32>(order)
        const weight = sign * (below + betaWeight * (load<f32>(order, BESSEL_ROW) - below))
        const factor = f32x4.mul(gain, f32x4.splat(weight))
        inline.always(accumulate(to, 0, t0, factor))
        inline.always(accumulate(to, 16, t1, factor))
        inline.always(accumulate(to, 32, t2, factor))
        inline.always(accumulate(to, 48, t3, factor))
        inline.always(accumulate(to, 64, t4, factor))
        inline.always(accumulate(to, 80, t5, factor))
        inline.always(accumulate(to, 96, t6, factor))
        inline.always(accumulate(to, 112, t7, factor))
        to += responseBytes
        sign *= alternation
      }
    }
  }
}
