import { Hono } from 'hono'
import { archiveOf } from '../../export/archive'
import { checkFormat, runFiles } from '../../export/run-files'
import type { Engine } from '../../runs/run-job'

export function exportRoutes({ store }: Engine): Hono {
  return new Hono().get('/runs/:id/export', (context) => {
    checkFormat(context.req.query('format') ?? 'npy')
    const { id } = store.runs.getComplete(context.req.param('id'))
    return context.body(archiveOf(runFiles(store, () => id, store.runs.scenario(id))), 200, {
      'Content-Type': 'application/zip',
      'Content-Disposition': `attachment; filename="run-${id}.zip"`,
    })
  })
}
