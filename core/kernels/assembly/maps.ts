// The loops between the FFTs of a range-Doppler map. Each works in whole vectors.

/** The largest |I| or |Q| of `count` samples. */
export function largestPart(samples: usize, count: i32): f32 {
  let most = f32x4.splat(0)
  for (let at: usize = 0; at < usize(count) << 3; at += 16) most = f32x4.pmax(most, f32x4.abs(v128.load(samples + at)))
  most = f32x4.pmax(most, v128.shuffle<f32>(most, most, 2, 3, 0, 1))
  return max(f32x4.extract_lane(most, 0), f32x4.extract_lane(most, 1))
}

/** to[n] = Σ weights[k]·from[k][n], all complex, for `terms` arrays `strideBytes` apart. `to` may be `from`. */
export function weightedSum(to: usize, from: usize, strideBytes: usize, weights: usize, terms: i32, count: i32): void {
  const signs = f32x4(-1, 1, -1, 1)
  for (let at: usize = 0; at < usize(count) << 3; at += 32) {
    let lowRe = f32x4.splat(0)
    let lowIm = lowRe
    let highRe = lowRe
    let highIm = lowRe
    let source = from + at
    for (let weight = weights; weight < weights + (usize(terms) << 3); weight += 8, source += strideBytes) {
      const re = v128.load32_splat(weight)
      const im = v128.load32_splat(weight, 4)
      const low = v128.load(source)
      const high = v128.load(source, 16)
      lowRe = f32x4.add(lowRe, f32x4.mul(low, re))
      lowIm = f32x4.add(lowIm, f32x4.mul(low, im))
      highRe = f32x4.add(highRe, f32x4.mul(high, re))
      highIm = f32x4.add(highIm, f32x4.mul(high, im))
    }
    v128.store(to + at, f32x4.add(lowRe, f32x4.mul(v128.shuffle<f32>(lowIm, lowIm, 1, 0, 3, 2), signs)))
    v128.store(to + at, f32x4.add(highRe, f32x4.mul(v128.shuffle<f32>(highIm, highIm, 1, 0, 3, 2), signs)), 16)
  }
}

/** to[column][row] = weights[row]·from[row][column], with real weights, for an even number of `columns`. */
export function weightedTranspose(
  to: usize,
  columnBytes: usize,
  from: usize,
  rowBytes: usize,
  weights: usize,
  rows: i32,
  columns: i32,
): void {
  for (let row: usize = 0; row < usize(rows); row++) {
    const weight = v128.load32_splat(weights + (row << 2))
    const source = from + row * rowBytes
    let target = to + (row << 3)
    for (let at: usize = 0; at < usize(columns) << 3; at += 16, target += columnBytes << 1) {
      const pair = f32x4.mul(v128.load(source + at), weight)
      v128.store64_lane(target, pair, 0)
      v128.store64_lane(target + columnBytes, pair, 1)
    }
  }
}

/** to[n] = |from[n]|²·factors[n]·scale, for a multiple of four samples. */
export function scaledPowers(to: usize, from: usize, factors: usize, scale: f32, count: i32): void {
  const scales = f32x4.splat(scale)
  for (let at: usize = 0; at < usize(count) << 2; at += 16) {
    const low = v128.load(from + (at << 1))
    const high = v128.load(from + (at << 1), 16)
    const i = v128.shuffle<f32>(low, high, 0, 2, 4, 6)
    const q = v128.shuffle<f32>(low, high, 1, 3, 5, 7)
    const power = f32x4.add(f32x4.mul(i, i), f32x4.mul(q, q))
    v128.store(to + at, f32x4.mul(power, f32x4.mul(v128.load(factors + at), scales)))
  }
}
