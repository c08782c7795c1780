import { InputError } from '../../core/errors'
import { formatJson } from '../../core/formats/json'
import type { Processing } from '../../core/processing/settings'
import { linksToRun } from '../../core/scenario/links'
import type { Scenario } from '../../core/schema'
import { partsOf } from '../../core/simulation/parts'
import { describeChoices } from '../../core/text/explain'
import { VERSION } from '../package-info'
import type { Engine } from '../runs/run-job'
import { type Cube, cubeOf } from './cube'
import { AXES, type Extent, extentsOf } from './cut'
import { describeCube, describeDataset, scalarsOf } from './dataset'
import { type Export, type ExportFile, joinTexts } from './export-file'
import { exportBytes } from './export-size'
import { checkFits, FORMATS, type FormatId, formatNamed, type Writer } from './formats'
import { checkVersion, partCube } from './parts'
import { truthLines } from './truth-table'

export const EXPORT_OPTIONS = ['format', 'links', 'frames', 'channels', 'pulses', 'samples', 'with'] as const

/** As typed, on the command line or in a query. `with` lists products between commas, and `processing` is for them. */
export type ExportOptions = Partial<Record<(typeof EXPORT_OPTIONS)[number], string>> & { processing?: Processing }

const PRODUCTS = ['detections', 'maps', 'parts']

function productsOf(options: Pick<ExportOptions, 'with'>): string[] {
  const names = options.with ? options.with.split(',').map((name) => name.trim()) : []
  const unknown = names.find((name) => !PRODUCTS.includes(name))
  if (unknown === undefined) return names
  throw new InputError(`found the product "${unknown}", wanted ${describeChoices(unknown, PRODUCTS)}`)
}

/** Whether any of the products takes processing settings. */
export function isProcessed(options: Pick<ExportOptions, 'with'>): boolean {
  return productsOf(options).some((name) => name !== 'parts')
}

function iqFiles(writer: Writer, cube: Cube): ExportFile[] {
  if ('cubeFiles' in writer) return writer.cubeFiles(cube)
  const { stem, shape, pieces } = cube
  const scalars = scalarsOf(cube)
  return [writer.arrayFile({ stem, variable: 'iq', shape, axes: AXES, complex: true, scalars, pieces })]
}

function namesOf(files: readonly ExportFile[]): string[] {
  return files.map(({ name }) => name)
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
  return { format, extents, bytes: exportBytes(scenario, format, extents, productsOf(options)) }
}

/**
 * The files of a run's export, or a refusal. Both are known before the run is: `run` is asked for its
 * id only when their content is read. `engineVersion` is that of a run which is stored already.
 */
export async function planExport(
  engine: Engine,
  run: () => string,
  scenario: Scenario,
  options: ExportOptions,
  engineVersion = VERSION,
): Promise<Export> {
  const { format, extents, bytes } = checkExport(scenario, options)
  const writer = await FORMATS[format].load()
  const cubes = extents.map((extent) => cubeOf(engine.store.returns, run, scenario, extent))
  const wanted = productsOf(options)
  if (wanted.includes('parts')) checkVersion(engineVersion)
  const products = isProcessed(options)
    ? new (await import('./products')).Products(engine, run, cubes, options.processing)
    : undefined
  // Maps go in NumPy files beside a format that holds only I/Q.
  const { arrayFile } = 'arrayFile' in writer ? writer : await import('./formats/npy')
  const links = cubes.map((cube) => {
    const whole = iqFiles(writer, cube)
    const parts = (wanted.includes('parts') ? partsOf(cube.link) : []).map((part) => ({
      part,
      files: iqFiles(writer, partCube(engine.pool, cube, part)),
    }))
    const iq = [...whole, ...parts.flatMap(({ files }) => files)]
    const described = {
      ...describeCube(cube),
      files: namesOf(whole),
      parts: parts.length > 0 ? Object.fromEntries(parts.map(({ part, files }) => [part, namesOf(files)])) : undefined,
    }
    if (!products || !wanted.includes('maps')) return { files: iq, described }
    const maps = products.maps(cube)
    const file = arrayFile(maps)
    const { shape, axes, scalars } = maps
    return { files: [...iq, file], described: { ...described, maps: { file: file.name, shape, axes, ...scalars } } }
  })
  const dataset = (): object => ({
    ...describeDataset(scenario, engine.store.runs.get(run()).engineVersion, format),
    processing: products?.processing,
    links: links.map(({ described }) => described),
  })
  const files = [
    ...links.flatMap((link) => link.files),
    ...(writer.sharedFiles ?? []),
    ...(products && wanted.includes('detections') ? [products.detections()] : []),
    { name: 'truth.csv', content: () => joinTexts(truthLines(cubes)) },
    { name: 'scenario.json', content: () => [formatJson(scenario)] },
    { name: 'dataset.json', content: () => [formatJson(dataset())] },
  ]
  checkNames(files)
  return { files, bytes }
}
