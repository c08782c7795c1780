import { parentPort } from 'node:worker_threads'
import { InputError, messageOf } from '../../core/errors'
import { Scene, TASKS, type TaskReply, type TaskRequest } from './tasks'

const scenes: Scene[] = []

/** The buffers of a typed array, or of an object's typed arrays. They move to the caller uncopied. */
function buffersOf(output: unknown): ArrayBuffer[] {
  const parts = ArrayBuffer.isView(output) || typeof output !== 'object' ? [output] : Object.values(output ?? {})
  return [...new Set(parts.filter((part) => ArrayBuffer.isView(part)).map((view) => view.buffer as ArrayBuffer))]
}

parentPort?.on('message', ({ name, input, slot, json }: TaskRequest) => {
  const reply = (message: TaskReply, transfer?: ArrayBuffer[]): void => parentPort?.postMessage(message, transfer)
  try {
    if (json !== undefined) scenes[slot] = new Scene(JSON.parse(json))
    const output = TASKS[name](scenes[slot], input as never)
    reply({ output }, buffersOf(output))
  } catch (error) {
    reply({ error: messageOf(error), isInputError: error instanceof InputError })
  }
})
