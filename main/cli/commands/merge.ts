import { realpathSync } from 'node:fs'
import { InputError } from '../../../core/errors'
import { type MergeCounts, openSource } from '../../store/merge'
import type { Store } from '../../store/store'
import { breather } from '../../sweeps/survey'
import { catchInterruption } from '../interruption'
import type { CommonOptions } from '../options'
import { withStore } from '../with-store'

/** False if some of its runs are damaged. */
async function mergeOne(store: Store, path: string, breathe: () => Promise<void>): Promise<boolean> {
  const say = (outcome: string): void => console.log(`${path}: ${outcome}`)
  if (realpathSync(path) === realpathSync(store.path)) {
    say('this is the database being merged into')
    return true
  }
  const source = openSource(path)
  if (!source) {
    say('it is empty')
    return true
  }
  try {
    let counts: Partial<MergeCounts> = {}
    for (counts of store.merge(source)) await breathe()
    const { added, present, unfinished, damaged } = counts
    const leftOut = (count: number | undefined, why: string): string => (count ? `, ${count} left out as ${why}` : '')
    say(
      `${added} runs added, ${present} here already${leftOut(unfinished, 'not complete')}${leftOut(damaged, 'damaged')}`,
    )
    return !damaged
  } finally {
    source.close()
  }
}

export function main(paths: string[], options: CommonOptions): Promise<void> {
  // A wrong name among many is refused before anything is copied.
  for (const path of paths) openSource(path)?.close()
  return withStore(options, async (store) => {
    const breathe = breather(catchInterruption())
    const damaged: string[] = []
    for (const path of paths) if (!(await mergeOne(store, path, breathe))) damaged.push(path)
    for (const { id, done, cases } of store.sweeps.list()) {
      if (done < cases) console.error(`warning: sweep ${id} has only ${done} of its ${cases} cases`)
    }
    if (damaged.length > 0) throw new InputError(`found damaged runs in ${damaged.join(', ')}; the rest were copied`)
  })
}
