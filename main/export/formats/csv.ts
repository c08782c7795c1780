import { singlesOf } from '../../../core/formats/bytes'
import { csvLine } from '../../../core/formats/csv'
import type { Cube } from '../cube'
import { AXES } from '../cut'
import { type ExportFile, joinTexts } from '../export-file'

/** Enough for every single-precision number to be read back exactly. */
const DIGITS = 9

function* lines({ first, shape, pieces }: Cube): Generator<string> {
  yield csvLine([...AXES, 'i', 'q'])
  const place = [...first]
  for (const piece of pieces()) {
    const iq = singlesOf(piece)
    for (let at = 0; at < iq.length; at += 2) {
      yield csvLine([...place, Number(iq[at].toPrecision(DIGITS)), Number(iq[at + 1].toPrecision(DIGITS))])
      for (let axis = AXES.length - 1; axis >= 0 && ++place[axis] === first[axis] + shape[axis]; axis--) {
        place[axis] = first[axis]
      }
    }
  }
}

export function cubeFiles(cube: Cube): ExportFile[] {
  return [{ name: `${cube.link.id}.csv`, content: () => joinTexts(lines(cube)) }]
}
