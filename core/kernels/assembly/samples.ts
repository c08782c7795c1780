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
