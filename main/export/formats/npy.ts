import { npyHeader } from '../../../core/formats/npy'
import type { ExportFile } from '../export-file'
import type { ExportArray } from './index'

export function arrayFile({ stem, shape, complex, pieces }: ExportArray): ExportFile {
  return {
    name: `${stem}.npy`,
    async *content() {
      yield npyHeader(complex ? '<c8' : '<f4', shape)
      yield* pieces()
    },
  }
}
