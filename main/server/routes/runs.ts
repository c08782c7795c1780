import { Hono } from 'hono'
import { streamSSE } from 'hono/streaming'
import * as z from 'zod'
import { InputError } from '../../../core/errors'
import { parseScenario } from '../../../core/scenario/parse'
import { readTruthRows } from '../../../core/simulation/truth-rows'
import type { RunDetail, RunProgress, RunSummary } from '../../api/runs'
import type { Jobs } from '../jobs'
import { checked, jsonBody } from '../request'

const PROGRESS_INTERVAL_MS = 100

export const labelsSchema = z
  .strictObject({ name: z.string().trim().min(1).max(200), note: z.string().max(100_000) })
  .partial()

const frameQuery = z.object({ link: z.string(), frame: z.coerce.number().int().min(0).default(0) })

export function runRoutes(jobs: Jobs): Hono {
  const { runs, returns } = jobs.engine.store

  /** Of a run that another process is computing, only the status is known. */
  function progressOf(id: string): RunProgress {
    const job = jobs.find(id)
    if (job) return job.progress
    runs.failAbandoned()
    const { status, error } = runs.get(id)
    return { status, error, fraction: status === 'complete' ? 1 : 0 }
  }

  async function stop(prefix: string): Promise<RunSummary> {
    const { id } = runs.get(prefix)
    await jobs.cancel(id)
    runs.failAbandoned()
    if (runs.isUnderWay(id)) throw new InputError(`run ${id} is being computed by another program; stop it there`)
    return runs.get(id)
  }

  return new Hono()
    .get('/runs', (context) => context.json(runs.list({ withCases: false })))
    .post('/runs', async (context) =>
      context.json(runs.get(jobs.start(parseScenario(await jsonBody(context))).id), 201),
    )
    .get('/runs/:id', (context) => {
      const run = runs.get(context.req.param('id'))
      const detail: RunDetail = { ...run, scenario: runs.scenario(run.id) }
      return context.json(detail)
    })
    .get('/runs/:id/progress', (context) => {
      const { id } = runs.get(context.req.param('id'))
      const job = jobs.find(id)
      return streamSSE(context, async (stream) => {
        while (!stream.aborted) {
          const progress = job?.progress ?? progressOf(id)
          await stream.writeSSE({ data: JSON.stringify(progress) })
          if (progress.status !== 'running') return
          await stream.sleep(PROGRESS_INTERVAL_MS)
        }
      })
    })
    .patch('/runs/:id', async (context) => {
      runs.relabel(context.req.param('id'), checked(labelsSchema, await jsonBody(context)))
      return context.json(runs.get(context.req.param('id')))
    })
    .post('/runs/:id/cancel', async (context) => context.json(await stop(context.req.param('id'))))
    .delete('/runs/:id', async (context) => {
      runs.delete((await stop(context.req.param('id'))).id)
      return context.body(null, 204)
    })
    .get('/runs/:id/truth', (context) => {
      const { link, frame } = checked(frameQuery, context.req.query())
      return context.json(readTruthRows(returns.truthRows(runs.getComplete(context.req.param('id')).id, link, frame)))
    })
}
