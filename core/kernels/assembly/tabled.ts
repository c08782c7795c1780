// Echoes made from a table of the delayed pulse, and summed into pairs of elements in registers.
// `kernels/tabled-echoes.ts` makes the table and gives the method.
import {
  DOPPLER,
  fieldOf,
  GAIN_IM,
  GAIN_RE,
  PHASE,
  PHASE_PER_Y,
  PHASE_PER_Z,
  PHASES,
  POSITION,
  rowOf,
  TAPS,
} from './paths'
import { productIm, productRe, storeTurned, timesJ } from './samples'
import { cosine, reduce, sine } from './turns'

/** Samples summed at once. Tiles start at multiples of this in the window. */
const TILE: i32 = 8
/** The table has `PHASES` + 1 rows of the delayed pulse, then `SLOPE_PHASES` + 1 of its slope for each sign of Doppler. */
const SLOPE_PHASES: i32 = 32
/**
 * For each pair of elements, each echo has a record: the cosine and the sine of the pair's phase, the address at which
 * the echo's sample 0 of the window would be, and its first sample.
 */
const RECORD: usize = 16

/** Four phases within ±½ turn: `first`, then on by `step`. */
function ramp(first: f64, step: f64): v128 {
  const low = f64x2.add(f64x2.splat(first), f64x2.mul(f64x2.splat(step), f64x2(0, 1)))
  return inline.always(reduce(low, f64x2.add(low, f64x2.splat(2 * step))))
}

function weigh(address: usize, rowBytes: usize, below: v128, above: v128): v128 {
  return f32x4.add(f32x4.mul(below, v128.load(address)), f32x4.mul(above, v128.load(address + rowBytes)))
}

/** to[n] = (the table at `fraction` and `doppler`)[n]·(`re` + j·`im`)[n], where that phasor turns by `doppler`. */
function shape(
  to: usize,
  bytes: usize,
  table: usize,
  rowBytes: usize,
  fraction: f64,
  doppler: f64,
  re: v128,
  im: v128,
): void {
  const phase = rowOf(fraction)
  const row = table + usize(i32(phase)) * rowBytes
  const above = f32x4.splat(f32(phase - floor(phase)))
  const below = f32x4.sub(f32x4.splat(1), above)
  const slopePhase = phase * (f64(SLOPE_PHASES) / PHASES)
  const slope = table + usize(PHASES + 1 + (doppler < 0 ? SLOPE_PHASES + 1 : 0) + i32(slopePhase)) * rowBytes
  const slopeAbove = f32x4.splat(f32(doppler * (slopePhase - floor(slopePhase))))
  const slopeBelow = f32x4.sub(f32x4.splat(f32(doppler)), slopeAbove)
  const step = f32x4.splat(f32(4 * doppler))
  const cos = inline.always(cosine(step))
  const sin = inline.always(sine(step))
  for (let at: usize = 0; at < bytes; at += 32) {
    const a = f32x4.add(
      inline.always(weigh(row + at, rowBytes, below, above)),
      inline.always(weigh(slope + at, rowBytes, slopeBelow, slopeAbove)),
    )
    const b = f32x4.add(
      inline.always(weigh(row + at + 16, rowBytes, below, above)),
      inline.always(weigh(slope + at + 16, rowBytes, slopeBelow, slopeAbove)),
    )
    inline.always(storeTurned(to + at, a, b, re, im))
    const turned = inline.always(productRe(re, im, cos, sin))
    im = inline.always(productIm(re, im, cos, sin))
    re = turned
  }
}

/**
 * Makes the echo of each listed path at the point (`y`, `z`), `length` samples from the start of its first tile, and
 * its records. `offsets` holds the pairs' distances from that point, in fours: four of y, then four of z.
 */
export function shapeEchoes(
  echoes: usize,
  length: i32,
  records: usize,
  samples: i32,
  origin: f64,
  paths: usize,
  column: usize,
  list: usize,
  count: i32,
  table: usize,
  rowBytes: usize,
  pulseLength: i32,
  y: f64,
  z: f64,
  offsets: usize,
  pairs: i32,
): void {
  const bytes = usize(length) << 3
  const pairBytes = usize(count) * RECORD
  for (let i = 0; i < count; i++) {
    const path = load<i32>(list + (usize(i) << 2))
    const position = fieldOf(paths, column, POSITION, path) - origin
    const doppler = fieldOf(paths, column, DOPPLER, path)
    const perY = fieldOf(paths, column, PHASE_PER_Y, path)
    const perZ = fieldOf(paths, column, PHASE_PER_Z, path)
    const start = i32(floor(position))
    const first = start & -TILE
    const fromCentre = f64(first) - position - f64(TAPS / 2 - 1) - f64(pulseLength - 1) / 2
    const phase = fieldOf(paths, column, PHASE, path) + y * perY + z * perZ + doppler * fromCentre
    const turns = inline.always(ramp(phase, doppler))
    const cos = inline.always(cosine(turns))
    const sin = inline.always(sine(turns))
    const gainRe = f32x4.splat(f32(fieldOf(paths, column, GAIN_RE, path)))
    const gainIm = f32x4.splat(f32(fieldOf(paths, column, GAIN_IM, path)))
    const re = inline.always(productRe(gainRe, gainIm, cos, sin))
    const im = inline.always(productIm(gainRe, gainIm, cos, sin))
    const echo = echoes + usize(i) * bytes
    shape(echo, bytes, table - (usize(start - first) << 3), rowBytes, position - f64(start), doppler, re, im)
    // The last tile may run past the window, where it must add nothing.
    for (let n = samples - first; n < length; n++) store<u64>(echo + (usize(n) << 3), 0)

    const place = i32x4(i32(echo) - (first << 3), first, 0, 0)
    for (let pair: usize = 0; pair < usize(pairs); pair += 4) {
      const from = offsets + pair * 16
      const leads = inline.always(
        reduce(inline.always(leadOf(from, perY, perZ)), inline.always(leadOf(from + 16, perY, perZ))),
      )
      const cosines = inline.always(cosine(leads))
      const sines = inline.always(sine(leads))
      const low = v128.shuffle<f32>(cosines, sines, 0, 4, 1, 5)
      const high = v128.shuffle<f32>(cosines, sines, 2, 6, 3, 7)
      const record = records + pair * pairBytes + usize(i) * RECORD
      v128.store(record, v128.shuffle<f64>(low, place, 0, 2))
      v128.store(record + pairBytes, v128.shuffle<f64>(low, place, 1, 2))
      v128.store(record + 2 * pairBytes, v128.shuffle<f64>(high, place, 0, 2))
      v128.store(record + 3 * pairBytes, v128.shuffle<f64>(high, place, 1, 2))
    }
  }
}

function leadOf(offsets: usize, perY: f64, perZ: f64): v128 {
  return f64x2.add(
    f64x2.mul(v128.load(offsets), f64x2.splat(perY)),
    f64x2.mul(v128.load(offsets, 32), f64x2.splat(perZ)),
  )
}

/** One element gains C + jS, and the one opposite C − jS. */
function addToPair(to: usize, opposite: usize, offset: usize, c: v128, s: v128): void {
  const turned = inline.always(timesJ(s))
  v128.store(to + offset, f32x4.add(v128.load(to + offset), f32x4.add(c, turned)))
  if (opposite) v128.store(opposite + offset, f32x4.add(v128.load(opposite + offset), f32x4.sub(c, turned)))
}

/**
 * Adds the echoes that `shapeEchoes` made, which start in rising order, to a window of `samples` on every channel.
 * Pair k is channel k and, unless it has a pair of its own, channel `channels` − 1 − k.
 */
export function sumEchoes(
  window: usize,
  samples: i32,
  channelBytes: usize,
  channels: i32,
  pairs: i32,
  length: i32,
  records: usize,
  count: i32,
): void {
  const pairBytes = usize(count) * RECORD
  // The records of the echoes that reach the tile.
  let oldest: usize = 0
  let end: usize = 0
  for (let sample = 0; ; sample += TILE) {
    while (oldest < pairBytes && load<i32>(records + oldest, 12) + length <= sample) oldest += RECORD
    if (oldest === pairBytes) return
    sample = max(sample, load<i32>(records + oldest, 12))
    if (sample >= samples) return
    while (end < pairBytes && load<i32>(records + end, 12) <= sample) end += RECORD
    const at = usize(sample) << 3
    for (let pair = 0; pair < pairs; pair++) {
      let c0 = f32x4.splat(0)
      let c1 = c0
      let c2 = c0
      let c3 = c0
      let s0 = c0
      let s1 = c0
      let s2 = c0
      let s3 = c0
      const own = records + usize(pair) * pairBytes
      const last = own + end
      let record = own + oldest
      do {
        const cos = v128.load32_splat(record)
        const sin = v128.load32_splat(record, 4)
        const from = load<usize>(record, 8) + at
        let echo = v128.load(from)
        c0 = f32x4.add(c0, f32x4.mul(cos, echo))
        s0 = f32x4.add(s0, f32x4.mul(sin, echo))
        echo = v128.load(from, 16)
        c1 = f32x4.add(c1, f32x4.mul(cos, echo))
        s1 = f32x4.add(s1, f32x4.mul(sin, echo))
        echo = v128.load(from, 32)
        c2 = f32x4.add(c2, f32x4.mul(cos, echo))
        s2 = f32x4.add(s2, f32x4.mul(sin, echo))
        echo = v128.load(from, 48)
        c3 = f32x4.add(c3, f32x4.mul(cos, echo))
        s3 = f32x4.add(s3, f32x4.mul(sin, echo))
        record += RECORD
      } while (record < last)
      const to = window + usize(pair) * channelBytes + at
      const mirror = channels - 1 - pair
      const opposite = mirror >= pairs ? window + usize(mirror) * channelBytes + at : 0
      inline.always(addToPair(to, opposite, 0, c0, s0))
      inline.always(addToPair(to, opposite, 16, c1, s1))
      inline.always(addToPair(to, opposite, 32, c2, s2))
      inline.always(addToPair(to, opposite, 48, c3, s3))
    }
  }
}
