import { WorkerPool } from '../../runs/pool'
import type { RunOptions } from '../run-scenario'

export async function main(path: string, options: RunOptions & { workers?: number }): Promise<void> {
  // The workers load on other cores while this thread loads the rest and checks the file.
  const pool = new WorkerPool(options.workers).warmUp()
  const { runScenario } = await import('../run-scenario')
  await runScenario(path, options, pool)
}
