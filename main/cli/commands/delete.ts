import { InputError } from '../../../core/errors'
import { formatBytes } from '../../../core/text/si'
import { isSweepId } from '../../store/sweep-store'
import type { CommonOptions } from '../options'
import { withStore } from '../with-store'

export function main(ids: string[], options: CommonOptions): Promise<void> {
  return withStore(options, ({ runs, sweeps }) => {
    const found = new Map(ids.map((id) => (isSweepId(id) ? sweeps : runs).get(id)).map((each) => [each.id, each]))
    const busy = [...found.values()].find(({ id }) => runs.isUnderWay(id))
    if (busy) throw new InputError(`${busy.id} is being computed by another program; stop it there first`)
    // Runs go first, as some may be cases of the sweeps.
    for (const [id, { bytes }] of [...found].sort(([a], [b]) => Number(isSweepId(a)) - Number(isSweepId(b)))) {
      ;(isSweepId(id) ? sweeps : runs).delete(id)
      console.log(`${id} deleted, with ${formatBytes(bytes)} of I/Q`)
    }
  })
}
