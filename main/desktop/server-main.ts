// The entry of the utility process, which holds the server, the database and the workers.
import { causeOf } from '../faults'
import { type StudioServer, startServer } from '../server/server'
import type { ServerReply, ServerRequest } from './server-process'

let starting: Promise<StudioServer> | undefined

async function answer(request: ServerRequest): Promise<void> {
  const reply = (message: ServerReply): void => process.parentPort.postMessage(message)
  if (request === 'stop') {
    await starting?.then((server) => server.close()).catch(() => undefined)
    process.exit(0)
  }
  try {
    starting = startServer(request)
    reply({ address: (await starting).address })
  } catch (error) {
    // The shell ends this process, since an exit from here could overtake the message.
    reply({ error: causeOf(error) })
  }
}

process.parentPort.on('message', ({ data }) => void answer(data))
