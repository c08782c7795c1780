import { statSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { WorkerPool } from '../../workers/pool'
import type { RunOptions } from '../run-scenario'

/** A longer file is slow to check, and slow to run. */
const SHORT_FILE_BYTES = 2 ** 19

function isLong(path: string): boolean {
  try {
    return statSync(path).size > SHORT_FILE_BYTES
  } catch {
    return false
  }
}

export async function main(path: string, options: RunOptions): Promise<void> {
  // Workers load on the other cores while this thread loads the rest and checks the file.
  const pool = new WorkerPool(options.workers).warmUp(availableParallelism() > 2 || isLong(path) ? 2 : 1)
  const { runScenario } = await import('../run-scenario')
  await runScenario(path, options, pool)
}
