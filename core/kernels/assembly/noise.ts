import { cosine, sine } from './turns'

const GOLDEN: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15

/** Output `index` of the SplitMix64 generator that starts at `key`. */
function splitMix(key: u64, index: u64): u64 {
  let x = key + (index + 1) * GOLDEN
  x = (x ^ (x >>> 30)) * ((u64(0xbf58476d) << 32) | 0x1ce4e5b9)
  x = (x ^ (x >>> 27)) * ((u64(0x94d049bb) << 32) | 0x133111eb)
  return x ^ (x >>> 31)
}

function seedWord(key: u64, word: u64): v128 {
  return i64x2.replace_lane(i64x2.splat(splitMix(key, 2 * word)), 1, splitMix(key, 2 * word + 1))
}

function rotateLeft(x: v128, bits: i32): v128 {
  return v128.or(i32x4.shl(x, bits), i32x4.shr_u(x, 32 - bits))
}

/** −ln(x) for 0 < x ≤ 1: with x = m·2^e and m near 1, ln m = 2·atanh((m − 1)/(m + 1)). */
function negativeLog(x: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(x, i32x4.splat(0x3f3504f3)), 23)
  const m = i32x4.sub(x, i32x4.shl(exponent, 23))
  const s = f32x4.div(f32x4.sub(f32x4.splat(1), m), f32x4.add(f32x4.splat(1), m))
  const square = f32x4.mul(s, s)
  let sum = f32x4.add(f32x4.mul(square, f32x4.splat(2.0 / 7.0)), f32x4.splat(2.0 / 5.0))
  sum = f32x4.add(f32x4.mul(square, sum), f32x4.splat(2.0 / 3.0))
  sum = f32x4.add(f32x4.mul(square, sum), f32x4.splat(2))
  return f32x4.sub(f32x4.mul(s, sum), f32x4.mul(f32x4.convert_i32x4_s(exponent), f32x4.splat(Mathf.LN2)))
}

/**
 * Adds complex Gaussian noise of power `amplitude`² to `count` samples, by Box and Muller's method
 * on four xoshiro128++ streams. A large radius takes 62 random bits, so the tail is true down to
 * probabilities of 1e-18. Up to three samples past the end are read, and written back unchanged.
 */
export function addNoise(samples: usize, count: i32, amplitude: f32, keyLow: u32, keyHigh: u32): void {
  const key = (u64(keyHigh) << 32) | u64(keyLow)
  let s0 = seedWord(key, 0)
  let s1 = seedWord(key, 1)
  let s2 = seedWord(key, 2)
  let s3 = seedWord(key, 3)
  const unit = f32x4.splat(1.0 / 2147483648.0)
  let at = samples
  for (let left = count; left > 0; left -= 4, at += 32) {
    // Two outputs of each stream, with a step after each.
    const coarse = i32x4.shr_u(i32x4.add(inline.always(rotateLeft(i32x4.add(s0, s3), 7)), s0), 1)
    const t2 = v128.xor(s2, s0)
    const t3 = v128.xor(s3, s1)
    const m0 = v128.xor(s0, t3)
    const m1 = v128.xor(s1, t2)
    const m3 = inline.always(rotateLeft(t3, 11))
    const angle = i32x4.add(inline.always(rotateLeft(i32x4.add(m0, m3), 7)), m0)
    const u2 = v128.xor(v128.xor(t2, i32x4.shl(s1, 9)), m0)
    const u3 = v128.xor(m3, m1)
    s0 = v128.xor(m0, u3)
    s1 = v128.xor(m1, u2)
    s2 = v128.xor(u2, i32x4.shl(m1, 9))
    s3 = inline.always(rotateLeft(u3, 11))

    let steps = f32x4.convert_i32x4_s(coarse)
    // Only a small draw, which is rare, has the precision to hold 31 more bits.
    if (v128.any_true(i32x4.lt_s(coarse, i32x4.splat(1 << 20)))) {
      const fine = i32x4.shr_u(inline.always(seedWord(key, 4 + u64(count - left))), 1)
      steps = f32x4.add(steps, f32x4.mul(f32x4.add(f32x4.convert_i32x4_s(fine), f32x4.splat(0.5)), unit))
    }
    const uniform = f32x4.mul(steps, unit)
    const wanted = i32x4.gt_s(i32x4.splat(left), i32x4(0, 1, 2, 3))
    const radius = v128.and(f32x4.mul(f32x4.sqrt(inline.always(negativeLog(uniform))), f32x4.splat(amplitude)), wanted)
    const turns = f32x4.mul(f32x4.convert_i32x4_s(angle), f32x4.splat(1.0 / 4294967296.0))
    const i = f32x4.mul(radius, inline.always(cosine(turns)))
    const q = f32x4.mul(radius, inline.always(sine(turns)))
    v128.store(at, f32x4.add(v128.load(at), v128.shuffle<f32>(i, q, 0, 4, 1, 5)))
    v128.store(at, f32x4.add(v128.load(at, 16), v128.shuffle<f32>(i, q, 2, 6, 3, 7)), 16)
  }
}
