// Loads PFFFT and our kernels into one heap, at first use and with no waiting, in Node or a browser.
import { KERNELS, PFFFT } from './binaries'
import type { Address, Kernels } from './kernels'

type Transform = (setup: Address, input: Address, output: Address, work: Address, backward: 0 | 1) => void

/** PFFFT's C functions. Sizes count complex samples. */
export type Pffft = {
  alignedMalloc(bytes: number): Address
  alignedFree(address: Address): void
  newSetup(size: number, complex: 1): Address
  destroySetup(setup: Address): void
  transform: Transform
  transformOrdered: Transform
  zconvolveAccumulate(setup: Address, a: Address, b: Address, sum: Address, scale: number): void
}

export type Wasm = { memory: WebAssembly.Memory; pffft: Pffft; kernels: Kernels }

/** The package's own loader is asynchronous and reads files, so its binary's short names are bound here. */
const PFFFT_EXPORTS: Record<keyof Pffft, string> = {
  alignedMalloc: 'f',
  alignedFree: 'h',
  newSetup: 'k',
  destroySetup: 'l',
  zconvolveAccumulate: 'n',
  transform: 'o',
  transformOrdered: 'p',
}

const PAGE_BYTES = 65_536

function instantiate(
  base64: string,
  imports: Record<string, Record<string, CallableFunction | WebAssembly.Memory>>,
): Record<string, unknown> {
  const text = atob(base64)
  const bytes = new Uint8Array(text.length)
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i)
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), imports as never).exports
}

function load(): Wasm {
  const assertionFailed = (): never => {
    throw new Error('the FFT was given a size or an address that it cannot take')
  }
  const resizeHeap = (bytes: number): boolean => {
    try {
      memory.grow(Math.ceil(((bytes >>> 0) - memory.buffer.byteLength) / PAGE_BYTES))
      return true
    } catch {
      return false
    }
  }
  const copy = (to: Address, from: Address, bytes: number): void => {
    new Uint8Array(memory.buffer).copyWithin(to, from, from + bytes)
  }
  const exported = instantiate(PFFFT, { a: { a: assertionFailed, b: resizeHeap, c: copy } })
  const memory = exported.d as WebAssembly.Memory
  const construct = exported.e as () => void
  construct()
  const pffft = Object.fromEntries(Object.entries(PFFFT_EXPORTS).map(([name, short]) => [name, exported[short]]))
  return { memory, pffft: pffft as Pffft, kernels: instantiate(KERNELS, { env: { memory } }) as Kernels }
}

let loaded: Wasm | undefined

export function wasm(): Wasm {
  loaded ??= load()
  return loaded
}
