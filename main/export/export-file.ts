/** A file of an export. Its content is made only as it is read, a piece at a time. */
export type ExportFile = { name: string; content(): Iterable<Uint8Array | string> }
