import { formatBytes } from '../text/si'
import type { Address } from './kernels'
import { wasm } from './wasm'

/** Kernels work in whole vectors, and may touch this much past the end of a buffer. */
const SLACK_BYTES = 128
const HEAP_BYTES = 2 ** 31

/** Memory in the WebAssembly heap that is given back all at once. */
export class Arena {
  private readonly cleanUps: (() => void)[] = []

  /** Zeroed, and aligned for the FFT. */
  allocate(bytes: number): Address {
    const { memory, pffft } = wasm()
    const padded = bytes + SLACK_BYTES
    const address = padded < HEAP_BYTES ? pffft.alignedMalloc(padded) : 0
    if (address === 0) throw new Error(`the engine's memory has no room for ${formatBytes(bytes)} more`)
    this.defer(() => pffft.alignedFree(address))
    new Uint8Array(memory.buffer, address, padded).fill(0)
    return address
  }

  /** A copy of `values` in the heap. */
  hold(values: Float32Array): Address {
    const address = this.allocate(values.byteLength)
    singles(address, values.length).set(values)
    return address
  }

  defer(cleanUp: () => void): void {
    this.cleanUps.push(cleanUp)
  }

  release(): void {
    for (const cleanUp of this.cleanUps.splice(0).reverse()) cleanUp()
  }
}

export function withArena<T>(work: (arena: Arena) => T): T {
  const arena = new Arena()
  try {
    return work(arena)
  } finally {
    arena.release()
  }
}

// Any allocation may grow the heap, which empties every view of it. Take a view after allocating.

export function singles(address: Address, count: number): Float32Array<ArrayBuffer> {
  return new Float32Array(wasm().memory.buffer, address, count)
}

export function doubles(address: Address, count: number): Float64Array<ArrayBuffer> {
  return new Float64Array(wasm().memory.buffer, address, count)
}

export function integers(address: Address, count: number): Int32Array<ArrayBuffer> {
  return new Int32Array(wasm().memory.buffer, address, count)
}
