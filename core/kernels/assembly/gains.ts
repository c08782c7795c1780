import { GAIN_IM, GAIN_RE, PHASE, PHASE_PER_Y, PHASE_PER_Z } from './paths'
import { storeProduct } from './samples'
import { cosine, narrow, reduce, sine } from './turns'

function phaseAt(path: usize, column: usize, y: v128, z: v128): v128 {
  const alongY = f64x2.mul(v128.load(path + PHASE_PER_Y * column), y)
  const alongZ = f64x2.mul(v128.load(path + PHASE_PER_Z * column), z)
  return f64x2.add(v128.load(path + PHASE * column), f64x2.add(alongY, alongZ))
}

/** Each path's complex gain, with its phase, at the element at (`y`, `z`) metres. Works in fours. */
export function channelGains(gains: usize, paths: usize, column: usize, count: i32, y: f64, z: f64): void {
  const ys = f64x2.splat(y)
  const zs = f64x2.splat(z)
  for (let at: usize = 0; at < usize(count) << 3; at += 32) {
    const path = paths + at
    const low = inline.always(phaseAt(path, column, ys, zs))
    const turns = inline.always(reduce(low, inline.always(phaseAt(path + 16, column, ys, zs))))
    const cos = inline.always(cosine(turns))
    const sin = inline.always(sine(turns))
    const re = inline.always(narrow(v128.load(path + GAIN_RE * column), v128.load(path + GAIN_RE * column, 16)))
    const im = inline.always(narrow(v128.load(path + GAIN_IM * column), v128.load(path + GAIN_IM * column, 16)))
    inline.always(storeProduct(gains + at, re, im, cos, sin))
  }
}
