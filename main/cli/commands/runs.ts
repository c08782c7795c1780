import { formatBytes } from '../../../core/text/si'
import type { CommonOptions } from '../options'
import { printJson, printTable } from '../output'
import { withStore } from '../with-store'

export function main(options: CommonOptions & { json?: boolean }): Promise<void> {
  return withStore(options, (store) => {
    const runs = store.runs.list()
    if (options.json) printJson(runs)
    else if (runs.length === 0) console.error(`There are no runs in ${store.path}.`)
    else {
      printTable(runs, [
        ['id', ({ id }) => id],
        ['started (UTC)', ({ createdAt }) => createdAt.slice(0, 19).replace('T', ' ')],
        ['status', ({ status }) => status],
        ['size', ({ bytes }) => formatBytes(bytes), 'right'],
        ['name', ({ name, error }) => (error ? `${name} (${error})` : name)],
      ])
    }
  })
}
