import { once } from 'node:events'
import { readLaunchFile } from '../../server/launch-file'
import { startServer } from '../../server/server'
import { catchInterruption } from '../interruption'
import type { CommonOptions } from '../options'

export async function main(
  path: string | undefined,
  options: CommonOptions & { port?: number; open: boolean },
): Promise<void> {
  const file = path === undefined ? undefined : readLaunchFile(path)
  const signal = catchInterruption()
  const server = await startServer({ database: options.db, port: options.port, file })
  console.log(server.address)
  console.error('The studio is at the address above. Press Ctrl+C to stop it.')
  if (options.open) {
    const { default: open } = await import('open')
    // With no browser to start, the printed address is enough.
    const browser = await open(server.address).catch(() => undefined)
    browser?.on('error', () => {})
  }
  if (!signal.aborted) await once(signal, 'abort')
  await server.close()
  signal.throwIfAborted()
}
