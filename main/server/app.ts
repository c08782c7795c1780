import { serveStatic } from '@hono/node-server/serve-static'
import { Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { HTTPException } from 'hono/http-exception'
import { InputError } from '../../core/errors'
import { LIMITS } from '../../core/schema/limits'
import { formatBytes } from '../../core/text/si'
import type { ApiError, Launch } from '../api/runs'
import { causeOf } from '../faults'
import { builtFile } from '../package-info'
import { blamed } from '../store/damage'
import { NotFoundError } from '../store/labels'
import { guard, securityHeaders } from './guard'
import type { Jobs } from './jobs'
import { documentRoutes } from './routes/documents'
import { exportRoutes } from './routes/exports'
import { resultRoutes } from './routes/results'
import { runRoutes } from './routes/runs'
import { sweepRoutes } from './routes/sweeps'

export type AppOptions = { jobs: Jobs; launch: Launch; token: string; port: number }

function statusOf(error: Error): HTTPException['status'] {
  if (error instanceof HTTPException) return error.status
  if (error instanceof NotFoundError) return 404
  return error instanceof InputError ? 400 : 500
}

/** The built page and its API. No route takes a file path. */
export function createApp({ jobs, launch, token, port }: AppOptions): Hono {
  const tooLarge = (): never => {
    throw new HTTPException(413, { message: `found a larger body than the ${formatBytes(LIMITS.fileBytes)} allowed` })
  }
  return new Hono()
    .use(securityHeaders, guard(token, port), bodyLimit({ maxSize: LIMITS.fileBytes, onError: tooLarge }))
    .get('/api/launch', (context) => context.json(launch))
    .route('/api', documentRoutes(jobs.engine.store))
    .route('/api', runRoutes(jobs))
    .route('/api', resultRoutes(jobs.engine))
    .route('/api', sweepRoutes(jobs.sweeps))
    .route('/api', exportRoutes(jobs.engine))
    .get('*', serveStatic({ root: builtFile('renderer') }))
    .notFound((context) => context.json<ApiError>({ error: `found nothing at ${context.req.path}` }, 404))
    .onError((error, context) =>
      context.json<ApiError>({ error: causeOf(blamed(error, jobs.engine.store.path)) }, statusOf(error)),
    )
}
