// The table of one pulse's paths: a column of doubles for each field, `column` bytes apart.
// `kernels/echo-paths.ts` writes it and gives the fields' meanings.
export const POSITION: usize = 0
export const DOPPLER: usize = 1
export const GAIN_RE: usize = 2
export const GAIN_IM: usize = 3
export const PHASE: usize = 4
export const PHASE_PER_Y: usize = 5
export const PHASE_PER_Z: usize = 6

/** The delay filters: `PHASES` + 1 rows of `TAPS` singles, for fractions from 0 to 1. */
export const TAPS: i32 = 32
export const PHASES: i32 = 256

export function fieldOf(paths: usize, column: usize, field: usize, path: i32): f64 {
  return load<f64>(paths + field * column + (usize(path) << 3))
}

/** Four singles, `weight` of the way from those at `address` to those `rowBytes` further on. */
export function blend(address: usize, rowBytes: usize, weight: v128): v128 {
  const below = v128.load(address)
  return f32x4.add(below, f32x4.mul(weight, f32x4.sub(v128.load(address + rowBytes), below)))
}

/** Where a delay of `fraction` of a sample falls among the filters' rows. */
export function rowOf(fraction: f64): f64 {
  return min(fraction * PHASES, PHASES - 1e-9)
}
