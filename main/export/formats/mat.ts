import { bytesOf, singlesOf } from '../../../core/formats/bytes'
import { matHeader, matScalar, matSingles } from '../../../core/formats/mat'
import type { ExportFile } from '../export-file'
import type { ExportArray } from './index'

/** Every `stride`th number of the array, from number `first`. */
async function* partOf(array: ExportArray, first: number, stride: number): AsyncGenerator<Uint8Array> {
  for await (const piece of array.pieces()) {
    const all = singlesOf(piece)
    const part = new Float32Array(all.length / stride)
    for (let i = 0; i < part.length; i++) part[i] = all[first + i * stride]
    yield bytesOf(part)
  }
}

/** All real parts come before any imaginary one, so complex numbers are read twice. */
export function arrayFile(array: ExportArray): ExportFile {
  return {
    name: `${array.stem}.mat`,
    async *content() {
      const parts = array.complex ? [partOf(array, 0, 2), partOf(array, 1, 2)] : [partOf(array, 0, 1)]
      yield matHeader()
      yield* matSingles(array.variable, array.shape.toReversed(), parts)
      for (const [name, value] of Object.entries(array.scalars)) yield matScalar(name, value)
    },
  }
}
