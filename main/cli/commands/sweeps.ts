import { formatBytes } from '../../../core/text/si'
import type { CommonOptions } from '../options'
import { printJson, printTable } from '../output'
import { withStore } from '../with-store'

export function main(options: CommonOptions & { json?: boolean }): Promise<void> {
  return withStore(options, (store) => {
    const sweeps = store.sweeps.list()
    if (options.json) return printJson(sweeps)
    if (sweeps.length === 0) return console.error(`There are no sweeps in ${store.path}.`)
    printTable(sweeps, [
      ['id', ({ id }) => id],
      ['status', ({ status, error }) => (error ? `${status} (${error})` : status)],
      ['cases', ({ done, cases }) => `${done} of ${cases}`, 'right'],
      ['size', ({ bytes }) => formatBytes(bytes), 'right'],
      ['name', ({ name }) => name],
      ['varies', ({ vary }) => vary.join('  ')],
    ])
  })
}
