// A grid of heights as one text: COLUMNS,ROWS,STEP, and then the whole steps in base64.
import { InputError } from '../errors'

/** Metres, row by row from the south. */
export type Heights = { columns: number; rows: number; values: Float32Array }

export function unpackHeights(_packed: string): Heights {
  throw new InputError('found a text, wanted lists of heights')
}
