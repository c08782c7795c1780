export type Piece = Uint8Array | string

/** A file of an export. Its content is made only as it is read, a piece at a time. Files are read in their order. */
export type ExportFile = { name: string; content(): Iterable<Piece> | AsyncIterable<Piece> }

/** `bytes` is roughly their size. */
export type Export = { files: ExportFile[]; bytes: number }

const PIECE_LENGTH = 2 ** 18

/** Joins short texts, such as a table's lines, into pieces that are worth a write. */
export function* joinTexts(texts: Iterable<string>): Generator<string> {
  let piece = ''
  for (const text of texts) {
    piece += text
    if (piece.length < PIECE_LENGTH) continue
    yield piece
    piece = ''
  }
  yield piece
}
