// A sweep's export: sweep.json, index.csv, and a folder for each case.
import { InputError } from '../../core/errors'
import { formatJson } from '../../core/formats/json'
import { caseName, caseRunId, type Sweep } from '../../core/sweep/sweep'
import { type Export, type ExportFile, joinTexts } from '../export/export-file'
import { formatNamed } from '../export/formats'
import { checkExport, type ExportOptions, planExport } from '../export/run-files'
import type { Engine } from '../runs/run-job'
import { surveyCases } from './survey'

export const MANIFEST = 'sweep.json'
export const INDEX = 'index.csv'

export class SweepFiles {
  constructor(
    private readonly engine: Engine,
    readonly id: string,
    readonly sweep: Sweep,
    private readonly options: ExportOptions,
    private readonly engineVersion?: string,
  ) {}

  /** The text of sweep.json. Two exports with the same text have the same bytes in each case. */
  manifest(): string {
    const { definition, count, scenario } = this.sweep
    const { format, ...options } = this.options
    return formatJson({ id: this.id, ...definition, cases: count, format: formatNamed(format), ...options, scenario })
  }

  /** Refuses a sweep with a case that the format cannot hold, and gives each case's size on the disk. */
  async survey(signal?: AbortSignal): Promise<Float64Array> {
    await this.ofCase(0)
    return (await surveyCases(this.sweep, signal, (scenario) => checkExport(scenario, this.options).bytes)).disk
  }

  index(numbers: readonly number[]): ExportFile {
    return { name: INDEX, content: () => joinTexts(this.sweep.indexLines(numbers)) }
  }

  ofCase(number: number): Promise<Export> {
    return planExport(
      this.engine,
      () => caseRunId({ sweep: this.id, case: number }),
      this.sweep.scenarioOf(number),
      this.options,
      this.engineVersion,
    )
  }

  /** Every file for these cases, named from the export's top. */
  async *all(numbers: readonly number[]): AsyncGenerator<ExportFile> {
    yield { name: MANIFEST, content: () => [this.manifest()] }
    yield this.index(numbers)
    for (const number of numbers) {
      for (const { name, content } of (await this.ofCase(number)).files) {
        yield { name: `${caseName(number)}/${name}`, content }
      }
    }
  }
}

/** The export of a stored sweep's complete cases: their `numbers`, and each case's size. */
export async function storedSweepFiles(
  engine: Engine,
  prefix: string,
  options: ExportOptions,
  signal?: AbortSignal,
): Promise<{ files: SweepFiles; numbers: number[]; bytes: Float64Array }> {
  const { sweeps } = engine.store
  const { id, engineVersion } = sweeps.get(prefix)
  const numbers = sweeps.completeCases(id)
  if (numbers.length === 0) throw new InputError(`sweep ${id} has no complete case to export`)
  const files = new SweepFiles(engine, id, sweeps.load(id), options, engineVersion)
  return { files, numbers, bytes: await files.survey(signal) }
}
