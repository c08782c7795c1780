export function timesJ(pair: v128): v128 {
  return f32x4.mul(v128.shuffle<f32>(pair, pair, 1, 0, 3, 2), f32x4(-1, 1, -1, 1))
}

// The two parts of (re + j·im)·(cos + j·sin), for four numbers at once.

export function productRe(re: v128, im: v128, cos: v128, sin: v128): v128 {
  return f32x4.sub(f32x4.mul(re, cos), f32x4.mul(im, sin))
}

export function productIm(re: v128, im: v128, cos: v128, sin: v128): v128 {
  return f32x4.add(f32x4.mul(re, sin), f32x4.mul(im, cos))
}

/** Stores those four products, I then Q. */
export function storeProduct(to: usize, re: v128, im: v128, cos: v128, sin: v128): void {
  const i = inline.always(productRe(re, im, cos, sin))
  const q = inline.always(productIm(re, im, cos, sin))
  v128.store(to, v128.shuffle<f32>(i, q, 0, 4, 1, 5))
  v128.store(to, v128.shuffle<f32>(i, q, 2, 6, 3, 7), 16)
}

/** The same for four samples that are I then Q in `a` and `b`. */
export function storeTurned(to: usize, a: v128, b: v128, cos: v128, sin: v128): void {
  inline.always(storeProduct(to, v128.shuffle<f32>(a, b, 0, 2, 4, 6), v128.shuffle<f32>(a, b, 1, 3, 5, 7), cos, sin))
}

/** Adds `factor`·`value` to the two complex samples at `address` + `offset`. */
export function accumulate(address: usize, offset: usize, value: v128, factor: v128): void {
  v128.store(address + offset, f32x4.add(v128.load(address + offset), f32x4.mul(value, factor)))
}

/** to[n] += from[n], for `count` complex samples. */
export function addSamples(to: usize, from: usize, count: i32): void {
  const pairs = usize(count >> 1) << 4
  for (let at: usize = 0; at < pairs; at += 16) {
    v128.store(to + at, f32x4.add(v128.load(to + at), v128.load(from + at)))
  }
  if (count & 1) {
    v128.store64_lane(to + pairs, f32x4.add(v128.load64_zero(to + pairs), v128.load64_zero(from + pairs)), 0)
  }
}
