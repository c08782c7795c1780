// Each kernel in plain TypeScript and double precision: what the SIMD code must equal.
import { delayTaps } from '../../../core/math/fractional-delay'

/** Adds the echoes to one window of the element at [y, z]: shift the pulse, then filter it into place. */
export function plainEchoes(pulse, paths, [y, z], origin, samples) {
  const window = new Float64Array(2 * samples)
  for (const { delay, doppler, gain, phase, phasePerY, phasePerZ } of paths) {
    const whole = Math.floor(delay - origin)
    const taps = delayTaps(delay - origin - whole)
    for (let m = 0; m < pulse.re.length; m++) {
      const angle = 2 * Math.PI * (phase + phasePerY * y + phasePerZ * z + doppler * m)
      const turnRe = gain.re * Math.cos(angle) - gain.im * Math.sin(angle)
      const turnIm = gain.re * Math.sin(angle) + gain.im * Math.cos(angle)
      for (const [k, tap] of taps.entries()) {
        const n = whole + m + k - (taps.length / 2 - 1)
        if (n < 0 || n >= samples) continue
        window[2 * n] += tap * (pulse.re[m] * turnRe - pulse.im[m] * turnIm)
        window[2 * n + 1] += tap * (pulse.re[m] * turnIm + pulse.im[m] * turnRe)
      }
    }
  }
  return window
}

/** Output `index` of SplitMix64, as its low and high words. */
function splitMix(key, index) {
  const wrap = (value) => BigInt.asUintN(64, value)
  let x = wrap(key + BigInt(index + 1) * 0x9e3779b97f4a7c15n)
  x = wrap((x ^ (x >> 30n)) * 0xbf58476d1ce4e5b9n)
  x = wrap((x ^ (x >> 27n)) * 0x94d049bb133111ebn)
  x ^= x >> 31n
  return [Number(x & 0xffffffffn), Number(x >> 32n)]
}

function xoshiro128PlusPlus(s) {
  const rotate = (x, bits) => (x << bits) | (x >>> (32 - bits))
  const output = (rotate((s[0] + s[3]) | 0, 7) + s[0]) | 0
  const carried = s[1] << 9
  s[2] ^= s[0]
  s[3] ^= s[1]
  s[1] ^= s[2]
  s[0] ^= s[3]
  s[2] ^= carried
  s[3] = rotate(s[3], 11)
  return output
}

/** Noise of unit power. Sample n comes from stream n mod 4. */
export function plainNoise(count, [low, high]) {
  const key = (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0)
  const words = (index) => [...splitMix(key, 2 * index), ...splitMix(key, 2 * index + 1)]
  const streams = [0, 1, 2, 3].map((lane) => [0, 1, 2, 3].map((index) => words(index)[lane]))
  const noise = new Float64Array(2 * count)
  for (let n = 0; n < count; n++) {
    const lane = n % 4
    const coarse = xoshiro128PlusPlus(streams[lane]) >>> 1
    const angle = (2 * Math.PI * xoshiro128PlusPlus(streams[lane])) / 2 ** 32
    const fine = coarse < 2 ** 20 ? ((words(4 + n - lane)[lane] >>> 1) + 0.5) / 2 ** 31 : 0
    const radius = Math.sqrt(-Math.log((coarse + fine) / 2 ** 31))
    noise[2 * n] = radius * Math.cos(angle)
    noise[2 * n + 1] = radius * Math.sin(angle)
  }
  return noise
}
