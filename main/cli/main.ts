import { CommanderError } from 'commander'
import { InputError } from '../../core/errors'
import { causeOf, codeOf } from '../faults'
import { interruption } from './interruption'
import { printable } from './output'
import { program } from './program'

function statusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2
  if (interruption.aborted) return 130
  for (const line of causeOf(error).split('\n')) console.error(`error: ${printable(line)}`)
  return error instanceof InputError ? 2 : 1
}

/** A stream's error comes a turn after the write that met it. */
function flushed(stream: NodeJS.WriteStream): Promise<void> {
  return new Promise((resolve) => stream.write('', () => setImmediate(resolve)))
}

// The work goes on whatever becomes of the output. A reader that has seen enough, such as `head`, is no fault.
let lostOutput: Error | undefined
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') lostOutput = new Error(`cannot write the output: ${causeOf(error)}`)
})
process.stderr.on('error', () => {})

async function main(): Promise<void> {
  let status = 0
  try {
    await program.parseAsync()
    await flushed(process.stdout)
    if (lostOutput) throw lostOutput
  } catch (error) {
    status = statusOf(error)
  }
  // Workers may still be on blocks that nobody wants, so do not wait for them: only for the output.
  await Promise.all([process.stdout, process.stderr].map(flushed))
  process.exit(status)
}

void main()
