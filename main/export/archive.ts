import { makeZip } from 'client-zip'
import type { ExportFile } from './export-file'

async function* bytesOf(file: ExportFile): AsyncGenerator<Uint8Array> {
  for await (const piece of file.content()) yield typeof piece === 'string' ? Buffer.from(piece) : piece
}

/** The files as one ZIP, made as it is read. Noise does not compress, so nothing is compressed. */
export function archiveOf(files: Iterable<ExportFile> | AsyncIterable<ExportFile>): ReadableStream<Uint8Array> {
  async function* entries(): AsyncGenerator<{ name: string; input: AsyncIterable<Uint8Array> }> {
    for await (const file of files) yield { name: file.name, input: bytesOf(file) }
  }
  return makeZip(entries())
}
