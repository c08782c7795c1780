import { singlesOf } from '../../../core/formats/bytes'
import { csvLine } from '../../../core/formats/csv'
import type { Cube } from '../cube'
import { AXES } from '../cut'
import { type ExportFile, joinTexts } from '../export-file'

/** Enough for every single-precision number to be read back exactly. */
const DIGITS = 9

/** `place` is that of the piece's first sample, and is moved on past its last. */
function* lines({ first, shape }: Cube, iq: Float32Array, place: number[]): Generator<string> {
  for (let at = 0; at < iq.length; at += 2) {
    yield csvLine([...place, Number(iq[at].toPrecision(DIGITS)), Number(iq[at + 1].toPrecision(DIGITS))])
    for (let axis = AXES.length - 1; axis >= 0 && ++place[axis] === first[axis] + shape[axis]; axis--) {
      place[axis] = first[axis]
    }
  }
}

async function* table(cube: Cube): AsyncGenerator<string> {
  yield csvLine([...AXES, 'i', 'q'])
  const place = [...cube.first]
  for await (const piece of cube.pieces()) yield* joinTexts(lines(cube, singlesOf(piece), place))
}

export function cubeFiles(cube: Cube): ExportFile[] {
  return [{ name: `${cube.stem}.csv`, content: () => table(cube) }]
}
