import { csvLine } from '../../../core/formats/csv'
import { type CurveChoice, sweepCurve } from '../../sweeps/curve'
import { WorkerPool } from '../../workers/pool'
import type { CommonOptions } from '../options'
import { printJson } from '../output'
import { type ProcessingFlags, processingOf } from '../processing-flags'
import { progressBar } from '../progress'
import { withStore } from '../with-store'

type Options = CommonOptions & ProcessingFlags & Omit<CurveChoice, 'processing'> & { workers?: number; json?: boolean }

export function main(id: string, options: Options): Promise<void> {
  const choice = { ...options, processing: processingOf(options) }
  return withStore(options, async (store) => {
    const bar = await progressBar()
    const keepGoing = (measured: number, cases: number): boolean => {
      bar?.update(measured / cases)
      return true
    }
    const engine = { store, pool: new WorkerPool(options.workers) }
    const { points } = await sweepCurve(engine, id, choice, keepGoing).finally(() => bar?.stop())
    if (options.json) printJson(points)
    else if (points.length === 0) console.error('warning: the sweep has no complete case')
    else process.stdout.write([Object.keys(points[0]), ...points.map(Object.values)].map(csvLine).join(''))
  })
}
