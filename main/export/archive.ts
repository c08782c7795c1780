import { makeZip } from 'client-zip'
import type { ExportFile } from './export-file'

async function* bytesOf(file: ExportFile): AsyncGenerator<Uint8Array> {
  for (const piece of file.content()) yield typeof piece === 'string' ? Buffer.from(piece) : piece
}

/** The files as one ZIP, made as it is read. Noise does not compress, so nothing is compressed. */
export function archiveOf(files: readonly ExportFile[]): ReadableStream<Uint8Array> {
  return makeZip(files.map((file) => ({ name: file.name, input: bytesOf(file) })))
}
