import { CommanderError } from 'commander'
import { InputError } from '../../core/errors'
import { causeOf, codeOf } from '../faults'
import { interruption } from './interruption'
import { program } from './program'

function statusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2
  if (interruption.aborted) return 130
  for (const line of causeOf(error).split('\n')) console.error(`error: ${line}`)
  return error instanceof InputError ? 2 : 1
}

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? 0 : statusOf(error)))

let status = 0
try {
  await program.parseAsync()
} catch (error) {
  status = statusOf(error)
}
// Workers may still be on blocks that nobody wants, so do not wait for them: only for the output.
process.stdout.write('', () => process.stderr.write('', () => process.exit(status)))
