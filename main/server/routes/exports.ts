import { type Context, Hono } from 'hono'
import * as z from 'zod'
import { processingSchema } from '../../../core/processing/settings'
import { parseScenario } from '../../../core/scenario/parse'
import { fileNameOf } from '../../../core/text/decode'
import type { ExportPlan, FormatInfo } from '../../api/runs'
import { archiveOf } from '../../export/archive'
import type { Export } from '../../export/export-file'
import { FORMAT_IDS, FORMATS } from '../../export/formats'
import { EXPORT_OPTIONS, type ExportOptions, planExport } from '../../export/run-files'
import type { Engine } from '../../runs/run-job'
import { bytesOfCases } from '../../sweeps/survey'
import { storedSweepFiles } from '../../sweeps/sweep-files'
import { checked, jsonBody, parseJson } from '../request'

const optionsSchema = z.strictObject({
  ...Object.fromEntries(EXPORT_OPTIONS.map((name) => [name, z.string().optional()])),
  processing: processingSchema.optional(),
})

const planRequest = z.strictObject({
  source: z.union([
    z.strictObject({ run: z.string() }),
    z.strictObject({ sweep: z.string() }),
    z.strictObject({ scenario: z.unknown() }),
  ]),
  options: optionsSchema,
})

function queryOptions(context: Context): ExportOptions {
  const { token: _, processing, ...query } = context.req.query()
  return checked(optionsSchema, { ...query, processing: processing && parseJson(processing, 'processing') })
}

/** Of the user's name, only letters and digits reach the header. */
function download(context: Context, name: string, id: string, files: Parameters<typeof archiveOf>[0]): Response {
  const encoded = encodeURIComponent(fileNameOf(name, 'zip'))
  return context.body(archiveOf(files), 200, {
    'Content-Type': 'application/zip',
    'Content-Disposition': `attachment; filename="${id}.zip"; filename*=UTF-8''${encoded}`,
  })
}

function summarise({ files, bytes }: Export): ExportPlan {
  return { bytes, files: files.map(({ name }) => name) }
}

export function exportRoutes(engine: Engine): Hono {
  const { runs, sweeps } = engine.store

  function planRun(prefix: string, options: ExportOptions): Promise<Export> {
    const { id, engineVersion } = runs.getComplete(prefix)
    return planExport(engine, () => id, runs.scenario(id), options, engineVersion)
  }

  async function plan({ source, options }: z.output<typeof planRequest>, signal: AbortSignal): Promise<ExportPlan> {
    if ('run' in source) return summarise(await planRun(source.run, options))
    if ('sweep' in source) {
      const { files, numbers, bytes } = await storedSweepFiles(engine, source.sweep, options, signal)
      return { ...summarise(await files.ofCase(numbers[0])), bytes: bytesOfCases(bytes, numbers) }
    }
    const scenario = parseScenario(source.scenario)
    return { ...summarise(await planExport(engine, () => '', scenario, options)), run: runs.findOf(scenario) }
  }

  return new Hono()
    .get('/exports/formats', (context) =>
      context.json<FormatInfo[]>(
        FORMAT_IDS.map((id) => ({ id, title: FORMATS[id].title, readers: FORMATS[id].readers })),
      ),
    )
    .post('/exports/plan', async (context) =>
      context.json(await plan(checked(planRequest, await jsonBody(context)), context.req.raw.signal)),
    )
    .get('/runs/:id/export', async (context) => {
      const { id, name } = runs.get(context.req.param('id'))
      return download(context, name, `run-${id}`, (await planRun(id, queryOptions(context))).files)
    })
    .get('/sweeps/:id/export', async (context) => {
      const { id, name } = sweeps.get(context.req.param('id'))
      const { files, numbers } = await storedSweepFiles(engine, id, queryOptions(context), context.req.raw.signal)
      return download(context, `${name} sweep`, `sweep-${id}`, files.all(numbers))
    })
}
