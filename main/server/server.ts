import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import type { Launch } from '../api/runs'
import { causeOf } from '../faults'
import { VERSION } from '../package-info'
import { Store } from '../store/store'
import { WorkerPool } from '../workers/pool'
import { createApp } from './app'
import { Jobs } from './jobs'

export type ServerOptions = { database?: string; port?: number; file?: Launch['file'] }

export type StudioServer = {
  /** With the token. */
  address: string
  /** Cancels what is running and closes the database. */
  close(): Promise<void>
}

/** Serves the studio on loopback, for the desktop window and for a browser alike. */
export async function startServer({ database, port = 0, file }: ServerOptions): Promise<StudioServer> {
  const store = new Store(database)
  const server = createServer()
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening')
  } catch (error) {
    store.close()
    throw new Error(`cannot listen on port ${port}: ${causeOf(error)}`)
  }
  const bound = (server.address() as AddressInfo).port
  const token = randomBytes(24).toString('hex')
  const pool = new WorkerPool().warmUp()
  const jobs = new Jobs({ store, pool })
  const app = createApp({ jobs, launch: { version: VERSION, file }, token, port: bound })
  server.on('request', getRequestListener(app.fetch))
  return {
    address: `http://127.0.0.1:${bound}/?token=${token}`,
    async close() {
      server.close()
      await jobs.cancelAll()
      server.closeAllConnections()
      await pool.close()
      store.close()
    },
  }
}
