/**
 * Random numbers by key, not by sequence: a draw depends only on what it is for, so neither the
 * order of work nor other draws can change it. A key is 64 bits, as two 32-bit halves.
 */
export type RandomKey = readonly [number, number]

/** A bijective 32-bit avalanche, with the constants of MurmurHash3's finalizer. */
function avalanche(word: number): number {
  let x = Math.imul(word ^ (word >>> 16), 0x85ebca6b)
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35)
  return x ^ (x >>> 16)
}

function absorb(key: RandomKey, word: number): RandomKey {
  const low = avalanche((key[0] ^ word) + 0x9e3779b9)
  const high = avalanche(key[1] + low)
  return [avalanche(low + high), high]
}

/** The key of a part of what `key` stands for. Numbers are whole, and below 2³². */
export function deriveKey(key: RandomKey, ...parts: (number | string)[]): RandomKey {
  let derived = key
  for (const part of parts) {
    if (typeof part === 'number') derived = absorb(derived, part)
    else {
      derived = absorb(derived, ~part.length)
      for (let i = 0; i < part.length; i++) derived = absorb(derived, part.charCodeAt(i))
    }
  }
  return derived
}

/** `seed` is a whole number from 0 to 2⁵³. */
export function seedKey(seed: number): RandomKey {
  return deriveKey([0, 0], seed >>> 0, Math.floor(seed / 2 ** 32))
}

/** The key's draw from the open interval (0, 1), to 52 bits. */
export function uniform(key: RandomKey): number {
  return ((key[0] >>> 0) * 2 ** 20 + (key[1] >>> 12) + 0.5) / 2 ** 52
}

/** The key's draw from the gamma distribution of this shape, whose mean is the shape, by Marsaglia and Tsang's method. */
export function gammaDraw(shape: number, key: RandomKey): number {
  let count = 0
  const next = (): number => uniform(deriveKey(key, count++))
  const boost = shape < 1 ? next() ** (1 / shape) : 1
  const d = (shape < 1 ? shape + 1 : shape) - 1 / 3
  for (;;) {
    const x = Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next())
    const v = (1 + x / Math.sqrt(9 * d)) ** 3
    if (v > 0 && Math.log(next()) < (x * x) / 2 + d - d * v + d * Math.log(v)) return d * v * boost
  }
}
