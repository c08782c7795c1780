import { type Context, Hono } from 'hono'
import * as z from 'zod'
import { coverageViewSchema, MOST_LINKS } from '../../../core/coverage/request'
import { pack } from '../../../core/formats/packet'
import { processingSchema } from '../../../core/processing/settings'
import { parseScenario } from '../../../core/scenario/parse'
import { seconds } from '../../../core/schema/fields'
import { valueAt } from '../../../core/text/field-path'
import { frameViewsSchema, historyViewSchema } from '../../../core/views/requests'
import { FrameProcessor } from '../../results/frame-processor'
import type { Engine } from '../../runs/run-job'
import { checked, jsonBody } from '../request'

const subject = { link: z.string(), processing: processingSchema.prefault({}) }
const frameRequest = { ...subject, views: frameViewsSchema }
const storedRequest = z.strictObject({
  ...frameRequest,
  source: z.strictObject({ run: z.string(), frame: z.int().min(0) }),
})
const previewRequest = z.strictObject({
  ...frameRequest,
  source: z.strictObject({ scenario: z.unknown(), time: seconds }),
})
const historyRequest = z.strictObject({ ...subject, run: z.string(), view: historyViewSchema })
const coverageRequest = z.strictObject({
  ...subject,
  others: z
    .array(z.strictObject(subject))
    .max(MOST_LINKS - 1)
    .default([]),
  scenario: z.unknown(),
  view: coverageViewSchema,
})

/** A handler that answers with a packet. `signal` aborts when the page gives the request up. */
function packed(
  answer: (body: unknown, signal: AbortSignal) => Promise<unknown>,
): (context: Context) => Promise<Response> {
  return async (context) => {
    const result = await answer(await jsonBody(context), context.req.raw.signal)
    return context.body(pack(result), 200, { 'Content-Type': 'application/octet-stream' })
  }
}

export function resultRoutes(engine: Engine): Hono {
  const processor = new FrameProcessor(engine)
  const frame = packed((body, signal) => {
    if (valueAt(body, ['source', 'run']) === undefined) {
      const { source, views, ...rest } = checked(previewRequest, body)
      return processor.preview(parseScenario(source.scenario), source.time, rest, views, signal)
    }
    const { source, views, ...rest } = checked(storedRequest, body)
    return processor.stored(processor.open(source.run), source.frame, rest, views, { urgent: true, signal })
  })
  const history = packed((body, signal) => {
    const { run, view, ...rest } = checked(historyRequest, body)
    return processor.history(processor.open(run), rest, view, signal)
  })
  const coverage = packed((body, signal) => {
    const { scenario, view, others, ...rest } = checked(coverageRequest, body)
    return processor.coverage(parseScenario(scenario), [rest, ...others], view, signal)
  })
  return new Hono().post('/results/frame', frame).post('/results/history', history).post('/results/coverage', coverage)
}
