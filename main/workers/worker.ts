import { parentPort } from 'node:worker_threads'
import { InputError, messageOf } from '../../core/errors'
import { type GivenHeights, joinHeights } from '../../core/terrain/apart'
import { type ForgetRequest, RUN_TASKS, Scene, type TaskReply, type TaskRequest, type Tasks } from './tasks'

const scenes: Scene[] = []
let latestHeights: GivenHeights = []
const tasks: Partial<Tasks> = { ...RUN_TASKS }

/** The buffers of a typed array, or of an object's typed arrays. They move to the caller uncopied. */
function buffersOf(output: unknown): ArrayBuffer[] {
  const parts = ArrayBuffer.isView(output) || typeof output !== 'object' ? [output] : Object.values(output ?? {})
  return [...new Set(parts.filter((part) => ArrayBuffer.isView(part)).map((view) => view.buffer as ArrayBuffer))]
}

async function answer({ name, input, slot, json, heights, spare }: TaskRequest): Promise<void> {
  const reply = (message: TaskReply, transfer?: ArrayBuffer[]): void => parentPort?.postMessage(message, transfer)
  try {
    latestHeights = heights ?? latestHeights
    if (json !== undefined) scenes[slot] = new Scene(joinHeights(JSON.parse(json), () => latestHeights))
    // A run needs no processing, so that is loaded when it is first asked for.
    if (!tasks[name]) Object.assign(tasks, (await import('./result-tasks')).RESULT_TASKS)
    const output = tasks[name]?.(scenes[slot], input as never, spare)
    reply({ output }, buffersOf(output))
  } catch (error) {
    reply({ error: messageOf(error), isInputError: error instanceof InputError })
  }
}

let answered = Promise.resolve()
parentPort?.on('message', (request: TaskRequest | ForgetRequest) => {
  answered = answered.then(() => ('forget' in request ? void delete scenes[request.forget] : answer(request)))
})
