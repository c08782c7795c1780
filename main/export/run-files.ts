import { InputError } from '../../core/errors'
import { csvLine } from '../../core/formats/csv'
import { formatJson } from '../../core/formats/json'
import { npyHeader } from '../../core/formats/npy'
import { PATH_COLUMNS, pathCells } from '../../core/formats/path-table'
import { frameStart, type Link, linksOf } from '../../core/scenario/links'
import type { Scenario } from '../../core/scenario/schema'
import type { Store } from '../store/store'
import { describeDataset } from './dataset'
import type { ExportFile } from './export-file'

/** Refuses a format that cannot be written. */
export function checkFormat(format: string): void {
  if (format !== 'npy') throw new InputError(`found the format "${format}", wanted npy`)
}

function* truthTable(store: Store, run: string, scenario: Scenario, links: readonly Link[]): Generator<string> {
  yield csvLine(['frame', 'time', ...PATH_COLUMNS, 'fluctuationDb'])
  for (let frame = 0; frame < scenario.timing.frames; frame++) {
    const time = frameStart(scenario.timing, frame)
    for (const link of links) {
      const paths = store.returns.truth(run, link.id, frame)
      yield paths.map((path) => csvLine([frame, time, ...pathCells(path), path.fluctuationDb])).join('')
    }
  }
}

/** The files of a run's export. Their names are known before the run is, and `run` is read only with their content. */
export function runFiles(store: Store, run: () => string, scenario: Scenario): ExportFile[] {
  const links = linksOf(scenario)
  return [
    ...links.map((link) => ({
      name: `${link.id}.npy`,
      *content() {
        yield npyHeader('<c8', link.shape)
        yield* store.returns.cube(run(), link)
      },
    })),
    { name: 'truth.csv', content: () => truthTable(store, run(), scenario, links) },
    { name: 'scenario.json', content: () => [formatJson(scenario)] },
    { name: 'dataset.json', content: () => [formatJson(describeDataset(store.runs.get(run()), scenario, links))] },
  ]
}
