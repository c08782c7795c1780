import { InputError } from '../../core/errors'
import { formatJson } from '../../core/formats/json'
import { linksToRun } from '../../core/scenario/links'
import type { Scenario } from '../../core/scenario/schema'
import type { Engine } from '../runs/run-job'
import { type Cube, cubeOf } from './cube'
import { AXES, type Extent, extentsOf } from './cut'
import { describeCube, describeDataset, scalarsOf } from './dataset'
import { type Export, type ExportFile, joinTexts } from './export-file'
import { checkFits, exportBytes, FORMATS, type FormatId, formatNamed, type Writer } from './formats'
import { truthLines } from './truth-table'

export const EXPORT_OPTIONS = ['format', 'links', 'frames', 'channels', 'pulses', 'samples'] as const

/** As typed, on the command line or in a query. */
export type ExportOptions = Partial<Record<(typeof EXPORT_OPTIONS)[number], string>>

function iqFiles(writer: Writer, cube: Cube): ExportFile[] {
  if ('cubeFiles' in writer) return writer.cubeFiles(cube)
  const { link, shape, pieces } = cube
  const scalars = scalarsOf(cube)
  return [writer.arrayFile({ stem: link.id, variable: 'iq', shape, axes: AXES, complex: true, scalars, pieces })]
}

function checkNames(files: readonly ExportFile[]): void {
  const taken = new Set<string>()
  for (const { name } of files) {
    if (taken.has(name.toLowerCase())) throw new InputError(`two links would both write ${name}; export one at a time`)
    taken.add(name.toLowerCase())
  }
}

/** Refuses options that do not fit the scenario. `bytes` is roughly the export's size. */
export function checkExport(
  scenario: Scenario,
  options: ExportOptions,
): { format: FormatId; extents: Extent[]; bytes: number } {
  const format = formatNamed(options.format)
  const extents = extentsOf(linksToRun(scenario), options)
  checkFits(format, extents)
  return { format, extents, bytes: exportBytes(format, extents) }
}

/**
 * The files of a run's export, or a refusal. Both are known before the run is: `run` is asked for its
 * id only when their content is read.
 */
export async function planExport(
  { store }: Engine,
  run: () => string,
  scenario: Scenario,
  options: ExportOptions,
): Promise<Export> {
  const { format, extents, bytes } = checkExport(scenario, options)
  const writer = await FORMATS[format].load()
  const cubes = extents.map((extent) => cubeOf(store.returns, run, scenario, extent))
  const links = cubes.map((cube) => ({ cube, files: iqFiles(writer, cube) }))
  const dataset = (): object => ({
    ...describeDataset(scenario, store.runs.get(run()).engineVersion, format),
    links: links.map(({ cube, files }) => ({ ...describeCube(cube), files: files.map(({ name }) => name) })),
  })
  const files = [
    ...links.flatMap((link) => link.files),
    { name: 'truth.csv', content: () => joinTexts(truthLines(cubes)) },
    { name: 'scenario.json', content: () => [formatJson(scenario)] },
    { name: 'dataset.json', content: () => [formatJson(dataset())] },
  ]
  checkNames(files)
  return { files, bytes }
}
