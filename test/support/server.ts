import { onTestFinished } from 'vitest'
import { startServer } from '../../main/server/server'
import { scratch } from './scratch'

/** A server in this process for the current test, and a client that holds its cookie. */
export async function serve(database = scratch().database) {
  const server = await startServer({ database })
  onTestFinished(() => server.close())
  const { origin } = new URL(server.address)
  const [cookie] = (await fetch(server.address)).headers.get('set-cookie').split(';')
  const call = (method, path, body) =>
    fetch(origin + path, { method, headers: { cookie }, body: body && JSON.stringify(body) })
  const json = async (...args) => (await call(...args)).json()
  /** The run's progress events, once it has ended. */
  const follow = async (id) =>
    (await (await call('GET', `/api/runs/${id}/progress`)).text()).match(/\{.*\}/g).map(JSON.parse)
  return { address: server.address, origin, cookie, database, call, json, follow }
}
