import { hdf5Header } from '../../../core/formats/hdf5'
import type { ExportFile } from '../export-file'
import type { ExportArray } from './index'

export function arrayFile({ stem, variable, shape, axes, complex, scalars, pieces }: ExportArray): ExportFile {
  return {
    name: `${stem}.h5`,
    async *content() {
      yield hdf5Header({ name: variable, shape, complex, attributes: { axes: axes.join(','), ...scalars } })
      yield* pieces()
    },
  }
}
