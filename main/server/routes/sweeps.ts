import { type Context, Hono } from 'hono'
import * as z from 'zod'
import { InputError } from '../../../core/errors'
import { processingSchema } from '../../../core/processing/settings'
import { parseScenario } from '../../../core/scenario/parse'
import { Sweep } from '../../../core/sweep/sweep'
import { MOST_CASES } from '../../../core/sweep/values'
import type { SweepDetail, SweepPlan, SweepSummary } from '../../api/runs'
import { sweepCurve } from '../../sweeps/curve'
import { bytesOfCases, surveyCases } from '../../sweeps/survey'
import type { SweepJobs } from '../../sweeps/sweep-jobs'
import { checked, jsonBody } from '../request'
import { labelsSchema } from './runs'

const sweepRequest = z.strictObject({
  scenario: z.unknown(),
  vary: z.array(z.string()).max(1000).default([]),
  trials: z.int().min(1).max(MOST_CASES).default(1),
})

const name = z.string().optional()
const curveRequest = z.strictObject({
  link: name,
  target: name,
  against: name,
  by: name,
  processing: processingSchema.prefault({}),
})

/** How long one request goes on measuring. The page asks again, and so draws the curve as it forms. */
const MEASURING_MS = 700

async function requestedSweep(context: Context): Promise<Sweep> {
  const { scenario, vary, trials } = checked(sweepRequest, await jsonBody(context))
  return new Sweep(parseScenario(scenario), { vary, trials })
}

export function sweepRoutes(jobs: SweepJobs): Hono {
  const { sweeps, runs } = jobs.engine.store
  const summaryOf = (id: string): SweepSummary => jobs.describe(sweeps.get(id))

  async function stop(prefix: string): Promise<SweepSummary> {
    await jobs.cancel(sweeps.get(prefix).id)
    runs.failAbandoned()
    const sweep = summaryOf(prefix)
    if (!runs.isUnderWay(sweep.id)) return sweep
    throw new InputError(`sweep ${sweep.id} is being computed by another program; stop it there`)
  }

  return new Hono()
    .get('/sweeps', (context) => context.json(sweeps.list().map((stored) => jobs.describe(stored))))
    .post('/sweeps/plan', async (context) => {
      const sweep = await requestedSweep(context)
      const bytes = bytesOfCases((await surveyCases(sweep, context.req.raw.signal)).iq, sweep.numbers())
      return context.json<SweepPlan>({
        cases: sweep.count,
        done: sweeps.completeCases(sweeps.idOf(sweep)).length,
        bytes,
      })
    })
    .post('/sweeps', async (context) =>
      context.json(summaryOf(await jobs.start(await requestedSweep(context), context.req.raw.signal)), 201),
    )
    .get('/sweeps/:id', (context) => {
      const sweep = summaryOf(context.req.param('id'))
      const detail: SweepDetail = { ...sweep, scenario: sweeps.load(sweep.id).scenario }
      return context.json(detail)
    })
    .get('/sweeps/:id/cases', (context) => context.json(sweeps.completeCases(sweeps.get(context.req.param('id')).id)))
    .post('/sweeps/:id/curve', async (context) => {
      const choice = checked(curveRequest, await jsonBody(context))
      const until = performance.now() + MEASURING_MS
      const keepGoing = (): boolean => performance.now() < until
      return context.json(
        await sweepCurve(jobs.engine, context.req.param('id'), choice, keepGoing, context.req.raw.signal),
      )
    })
    .patch('/sweeps/:id', async (context) => {
      sweeps.relabel(context.req.param('id'), checked(labelsSchema, await jsonBody(context)))
      return context.json(summaryOf(context.req.param('id')))
    })
    .post('/sweeps/:id/resume', async (context) =>
      context.json(summaryOf(await jobs.start(sweeps.load(context.req.param('id')), context.req.raw.signal))),
    )
    .post('/sweeps/:id/cancel', async (context) => context.json(await stop(context.req.param('id'))))
    .delete('/sweeps/:id', async (context) => {
      sweeps.delete((await stop(context.req.param('id'))).id)
      return context.body(null, 204)
    })
}
