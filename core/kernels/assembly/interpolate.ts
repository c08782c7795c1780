function term(address: usize, weight: f64): v128 {
  return f64x2.mul(v128.load(address), f64x2.splat(weight))
}

/** to[n] = Σ weight_i·from_i[n] for `count` doubles, in twos. The five sources are `stride` bytes apart. */
export function weighFive(
  to: usize,
  from: usize,
  stride: usize,
  count: i32,
  a: f64,
  b: f64,
  c: f64,
  d: f64,
  e: f64,
): void {
  for (let at: usize = 0; at < usize(count) << 3; at += 16) {
    const source = from + at
    const early = f64x2.add(inline.always(term(source, a)), inline.always(term(source + stride, b)))
    const late = f64x2.add(inline.always(term(source + 3 * stride, d)), inline.always(term(source + 4 * stride, e)))
    v128.store(to + at, f64x2.add(f64x2.add(early, late), inline.always(term(source + 2 * stride, c))))
  }
}
