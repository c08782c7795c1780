// The build writes binaries.js beside this file. Each is a WebAssembly module in base64.

/** Compiled from the AssemblyScript in `assembly/`. */
export const KERNELS: string
/** PFFFT, the single-precision SIMD FFT. */
export const PFFFT: string
