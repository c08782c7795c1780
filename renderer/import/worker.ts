// Reads one file off the page's thread. Each request has a worker of its own, which is ended to cancel it.
import '../no-eval'
import { InputError, messageOf } from '../../core/errors'
import { type ImportReport, type ImportRequest, importFiles } from '../../core/import'
import { checkLimit } from '../../core/import/limits'

export type WorkerRequest = Omit<ImportRequest, 'files'> & { files: readonly File[] }

async function read(request: WorkerRequest): Promise<ImportReport> {
  try {
    for (const { size } of request.files) checkLimit('bytes', size)
    const files = await Promise.all(
      request.files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
    )
    return await importFiles({ ...request, files })
  } catch (error) {
    const message = error instanceof InputError ? error.message : `the file could not be read (${messageOf(error)})`
    return { kind: request.kind, refusal: { message }, facts: [], notes: [], settings: [], unused: [] }
  }
}

self.onmessage = async ({ data }: MessageEvent<WorkerRequest>) => postMessage(await read(data))
