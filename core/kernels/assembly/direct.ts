import { blend, DOPPLER, fieldOf, POSITION, rowOf, TAPS } from './paths'
import { storeTurned, timesJ } from './samples'
import { cosine, reduce, sine } from './turns'

/** Samples of an echo made at once. With its scratch space, this stays in the nearest cache. */
const CHUNK: i32 = 256
const FILTER_ROW: usize = usize(TAPS) * 4
/** Where the parts of the scratch space begin: the taps, the shifted pulse, the echo, and j times it. */
const SHIFTED: usize = FILTER_ROW
const ECHO: usize = SHIFTED + usize(CHUNK + TAPS) * 8
const QUADRATURE: usize = usize(CHUNK + 16) * 8

/** to[n] = from[n]·exp(j2π·doppler·(n + `first`)), in fours. */
function shift(to: usize, from: usize, count: i32, doppler: f64, first: f64): void {
  const dopplers = f64x2.splat(doppler)
  let low = f64x2.add(f64x2.splat(first), f64x2(0, 1))
  for (let at: usize = 0; at < usize(count) << 3; at += 32) {
    const high = f64x2.add(low, f64x2.splat(2))
    const turns = inline.always(reduce(f64x2.mul(low, dopplers), f64x2.mul(high, dopplers)))
    const cos = inline.always(cosine(turns))
    const sin = inline.always(sine(turns))
    inline.always(storeTurned(to + at, v128.load(from + at), v128.load(from + at, 16), cos, sin))
    low = f64x2.add(high, f64x2.splat(2))
  }
}

/** to[n] = Σ taps[k]·from[n + TAPS − 1 − k], in sixteens. */
export function filter(to: usize, from: usize, count: i32, taps: usize): void {
  for (let at: usize = 0; at < usize(count) << 3; at += 128) {
    let s0 = f32x4.splat(0)
    let s1 = s0
    let s2 = s0
    let s3 = s0
    let s4 = s0
    let s5 = s0
    let s6 = s0
    let s7 = s0
    let source = from + at + usize(TAPS - 1) * 8
    for (let next = taps; next < taps + FILTER_ROW; next += 4, source -= 8) {
      const tap = v128.load32_splat(next)
      s0 = f32x4.add(s0, f32x4.mul(tap, v128.load(source)))
      s1 = f32x4.add(s1, f32x4.mul(tap, v128.load(source, 16)))
      s2 = f32x4.add(s2, f32x4.mul(tap, v128.load(source, 32)))
      s3 = f32x4.add(s3, f32x4.mul(tap, v128.load(source, 48)))
      s4 = f32x4.add(s4, f32x4.mul(tap, v128.load(source, 64)))
      s5 = f32x4.add(s5, f32x4.mul(tap, v128.load(source, 80)))
      s6 = f32x4.add(s6, f32x4.mul(tap, v128.load(source, 96)))
      s7 = f32x4.add(s7, f32x4.mul(tap, v128.load(source, 112)))
    }
    v128.store(to + at, s0)
    v128.store(to + at, s1, 16)
    v128.store(to + at, s2, 32)
    v128.store(to + at, s3, 48)
    v128.store(to + at, s4, 64)
    v128.store(to + at, s5, 80)
    v128.store(to + at, s6, 96)
    v128.store(to + at, s7, 112)
  }
}

function addPair(to: usize, echo: usize, offset: usize, re: v128, im: v128): void {
  const inPhase = f32x4.mul(re, v128.load(echo + offset))
  const value = f32x4.add(inPhase, f32x4.mul(im, v128.load(echo + offset, QUADRATURE)))
  v128.store(to + offset, f32x4.add(v128.load(to + offset), value))
}

/** Adds `count` samples of the echo to each channel, at that channel's gain. */
function spread(
  to: usize,
  channelBytes: usize,
  channels: i32,
  echo: usize,
  count: i32,
  gain: usize,
  column: usize,
): void {
  // The loop below runs on to a multiple of eight, where it must add nothing.
  const bytes = usize(count) << 3
  for (let at: usize = 0; at < 64; at += 16) v128.store(echo + bytes + at, f32x4.splat(0))
  for (let at: usize = 0; at < bytes + 64; at += 16) {
    v128.store(echo + at, inline.always(timesJ(v128.load(echo + at))), QUADRATURE)
  }
  for (let channel: usize = 0; channel < usize(channels); channel++) {
    const re = v128.load32_splat(gain + channel * column)
    const im = v128.load32_splat(gain + channel * column, 4)
    let row = to + channel * channelBytes
    for (let from = echo; from < echo + bytes; from += 64, row += 64) {
      inline.always(addPair(row, from, 0, re, im))
      inline.always(addPair(row, from, 16, re, im))
      inline.always(addPair(row, from, 32, re, im))
      inline.always(addPair(row, from, 48, re, im))
    }
  }
}

/**
 * Adds each listed path's echo to a window of `samples` on every channel: the pulse is shifted by
 * the Doppler about its centre, then delayed to start at position − `origin`.
 * `pulse` has `TAPS` zeros before it and twice as many after; `scratch` holds 8 KiB.
 */
export function addDirect(
  window: usize,
  samples: i32,
  channelBytes: usize,
  channels: i32,
  origin: f64,
  paths: usize,
  column: usize,
  gains: usize,
  list: usize,
  count: i32,
  filters: usize,
  pulse: usize,
  pulseLength: i32,
  scratch: usize,
): void {
  for (let i = 0; i < count; i++) {
    const path = load<i32>(list + (usize(i) << 2))
    const doppler = fieldOf(paths, column, DOPPLER, path)
    const position = fieldOf(paths, column, POSITION, path) - origin
    const whole = floor(position)
    const phase = rowOf(position - whole)
    const weight = f32x4.splat(f32(phase - floor(phase)))
    const row = filters + usize(i32(phase)) * FILTER_ROW
    for (let at: usize = 0; at < FILTER_ROW; at += 16) {
      v128.store(scratch + at, inline.always(blend(row + at, FILTER_ROW, weight)))
    }

    const start = i32(whole)
    const end = min(start + pulseLength + TAPS - 1, samples)
    for (let first = max(start, 0); first < end; first += CHUNK) {
      const length = min(CHUNK, end - first)
      const earliest = first - start - (TAPS - 1)
      const fromCentre = f64(earliest) - f64(pulseLength - 1) / 2
      shift(scratch + SHIFTED, pulse + usize(earliest << 3), length + TAPS - 1, doppler, fromCentre)
      filter(scratch + ECHO, scratch + SHIFTED, length, scratch)
      spread(
        window + (usize(first) << 3),
        channelBytes,
        channels,
        scratch + ECHO,
        length,
        gains + (usize(path) << 3),
        column,
      )
    }
  }
}
