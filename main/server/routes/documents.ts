import { Hono } from 'hono'
import * as z from 'zod'
import type { Store } from '../../store/store'
import { checked, jsonBody } from '../request'

const savedScenario = z.strictObject({ name: z.string(), text: z.string() })

const draft = z.strictObject({
  name: z.string(),
  scenario: z.looseObject({}),
  tab: z.string(),
  stamp: z.string(),
  base: z.string().nullable(),
  unsaved: z.boolean(),
  savedId: z.string().nullable(),
})

export function documentRoutes({ documents }: Store): Hono {
  return new Hono()
    .get('/settings/:key', (context) =>
      context.body(documents.setting(context.req.param('key')), 200, { 'Content-Type': 'application/json' }),
    )
    .put('/settings/:key', async (context) => {
      documents.setSetting(context.req.param('key'), JSON.stringify(await jsonBody(context)))
      return context.body(null, 204)
    })
    .put('/draft', async (context) => context.json(documents.replaceDraft(checked(draft, await jsonBody(context)))))
    .get('/scenarios', (context) => context.json(documents.scenarios()))
    .get('/scenarios/:id', (context) => context.json(documents.scenario(context.req.param('id'))))
    .put('/scenarios/:id', async (context) => {
      const { name, text } = checked(savedScenario, await jsonBody(context))
      return context.json(documents.saveScenario(context.req.param('id'), name, text))
    })
    .delete('/scenarios/:id', (context) => {
      documents.deleteScenario(context.req.param('id'))
      return context.body(null, 204)
    })
}
