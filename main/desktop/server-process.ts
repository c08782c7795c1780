import { setTimeout as delay } from 'node:timers/promises'
import type { UtilityProcess } from 'electron'
import { builtFile } from '../package-info'
import { type Host, PRODUCT } from './host'

export type ServerRequest = { database?: string; port?: number } | 'stop'
export type ServerReply = { address: string } | { error: string }

/** For cancelling runs and closing the database. */
const STOP_WAIT_MS = 10_000

/** The studio's server in a process of its own, so that its crash leaves the window standing. */
export class ServerProcess {
  /** Told of an end that nobody asked for. */
  onDeath: (cause: string) => void = () => {}
  private child?: UtilityProcess
  private port?: number

  constructor(
    private readonly host: Host,
    private readonly database?: string,
  ) {}

  /** Gives the address, with its token. A restart keeps the port, so that the open page can carry on. */
  start(): Promise<URL> {
    const script = builtFile('main', 'desktop-server.cjs')
    const child = this.host.utilityProcess.fork(script, [], { serviceName: `${PRODUCT} server` })
    this.child = child
    const { promise, resolve, reject } = Promise.withResolvers<URL>()
    let isServing = false
    child.once('message', (reply: ServerReply) => {
      if ('error' in reply) {
        this.child = undefined
        child.kill()
        reject(new Error(reply.error))
        return
      }
      const address = new URL(reply.address)
      this.port = Number(address.port)
      isServing = true
      resolve(address)
    })
    // An emitter throws an 'error' that nothing hears. An 'exit' follows it.
    child.on('error', (type, location) => console.error(`error: the server met a ${type} at ${location}`))
    child.once('exit', (status) => {
      if (this.child !== child) return
      this.child = undefined
      const cause = `the server ended with status ${status}`
      if (isServing) this.onDeath(cause)
      else reject(new Error(cause))
    })
    child.postMessage({ database: this.database, port: this.port } satisfies ServerRequest)
    return promise
  }

  async stop(): Promise<void> {
    const { child } = this
    if (!child) return
    this.child = undefined
    const ended = new Promise<boolean>((resolve) => child.once('exit', () => resolve(true)))
    child.postMessage('stop' satisfies ServerRequest)
    if (!(await Promise.race([ended, delay(STOP_WAIT_MS, false, { ref: false })]))) child.kill()
  }
}
