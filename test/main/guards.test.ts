// What the server that the test starts refuses, and names that must stay text.
import { once } from 'node:events'
import { request } from 'node:http'
import { Readable } from 'node:stream'
import { unzipSync } from 'fflate'
import Papa from 'papaparse'
import { expect, test, vi } from 'vitest'
import { csvLine } from '../../core/formats/csv'
import { LIMITS } from '../../core/schema/limits'
import { radarStudio } from '../support/command'
import { monostatic, target } from '../support/scenarios'
import { scratch } from '../support/scratch'
import { serve } from '../support/server'

// A smaller limit spares the test a quarter of a gigabyte.
vi.mock('../../core/schema/limits', async (original) => ({
  ...(await original()),
  LIMITS: { ...(await original()).LIMITS, fileBytes: 2 ** 22 },
}))

/** Sends the path and the headers as they are written, which `fetch` would not. */
async function send({ origin, cookie }, method, path, headers = {}, body = []) {
  const all = Object.entries({ cookie, ...headers }).filter(([, value]) => value !== undefined)
  const sent = request(origin, { method, path, headers: Object.fromEntries(all), agent: false })
  Readable.from(body).pipe(sent)
  const [response] = await once(sent, 'response')
  sent.on('error', () => {})
  const text = Buffer.concat(await response.toArray()).toString()
  sent.destroy()
  return { status: response.statusCode, headers: response.headers, text }
}

test('without the token, from another origin or under another host name, nothing is read or written', async () => {
  const server = await serve()
  const { port, search } = new URL(server.address)
  const [name, token] = server.cookie.split('=')
  const refusals = [
    [401, '', { cookie: undefined }],
    [401, '?token=', { cookie: `${name}=` }],
    [401, `?token=${'0'.repeat(token.length)}`, { cookie: `${name}=${token.slice(1)}` }],
    [401, '', { cookie: `radar-studio-1=${token}` }],
    [403, search, { host: `studio.example:${port}` }],
    [403, search, { host: '127.0.0.1:1' }],
    [403, search, { origin: 'http://studio.example' }],
    [403, search, { origin: 'http://127.0.0.1:1' }],
    [403, search, { origin: 'null' }],
  ]
  for (const [status, query, headers] of refusals) {
    for (const [method, path, body] of [
      ['GET', '/'],
      ['GET', '/api/runs'],
      ['PUT', '/api/settings/theme', ['"dark"']],
    ]) {
      const answer = await send(server, method, path + query, headers, body)
      expect([answer.status, answer.headers['set-cookie']], JSON.stringify(headers)).toEqual([status, undefined])
    }
  }
  expect(await server.json('GET', '/api/settings/theme')).toBeNull()

  const { status, headers } = await send(server, 'GET', `/${search}`, { cookie: undefined, origin: server.origin })
  expect(status).toBe(200)
  expect(headers['set-cookie'][0]).toMatch(/HttpOnly; SameSite=Strict/)
  expect(headers['content-security-policy']).toContain("script-src 'self' 'wasm-unsafe-eval';")
})

test('no path leads out of the built page', async () => {
  const server = await serve()
  expect((await send(server, 'GET', '/index.html')).status).toBe(200)
  const ups = ['../', '..%2f', '%2e%2e/', '%2e%2e%2f', '%252e%252e%252f', '..\\', '..%5c', '....//']
  const paths = ups.flatMap((up) => [`/${up}main/cli.cjs`, `/assets/${up}${up}${up}package.json`])
  for (const path of [...paths, server.database, `/${server.database}`, '/index.html%00.js', '/%']) {
    expect([400, 404], path).toContain(
      (await send(server, 'GET', encodeURI(path).replaceAll('%25', '%').replaceAll('%5C', '\\'))).status,
    )
  }
})

test('a body past the limit is refused: at once if its length is given, and on the way if it is chunked', async () => {
  const server = await serve()
  const declared = { 'content-length': String(LIMITS.fileBytes + 1) }
  const refusal = { status: 413, text: expect.stringContaining('found a larger body than the') }
  expect(await send(server, 'PUT', '/api/settings/large', declared, ['"'])).toMatchObject(refusal)
  const chunks = Array(LIMITS.fileBytes / 2 ** 20 + 1).fill(Buffer.alloc(2 ** 20, ' '))
  expect(await send(server, 'PUT', '/api/settings/large', { connection: 'keep-alive' }, chunks)).toMatchObject(refusal)
  expect(await server.json('GET', '/api/settings/large')).toBeNull()
})

const NAME = `=1+1,"<b>'); DROP TABLE runs; --\r\nX-Added: yes\u001b[31m`

test('a name stays text in SQL, in headers, in an export and in a terminal', async () => {
  const { call, json, follow, database } = await serve()
  const key = encodeURIComponent(NAME)
  await call('PUT', `/api/scenarios/${key}`, { name: NAME, text: NAME })
  expect(await json('GET', `/api/scenarios/${key}`)).toMatchObject({ id: NAME, name: NAME, text: NAME })
  await call('PUT', `/api/settings/${key}`, [NAME])
  expect(await json('GET', `/api/settings/${key}`)).toEqual([NAME])

  // An id may begin with a minus sign, which a spreadsheet also takes for a formula.
  const scenario = monostatic({ name: NAME, targets: [{ ...target('-A1', [5000, 0, 0]), name: NAME }] })
  const { id } = await json('POST', '/api/runs', scenario)
  await follow(id)
  expect(await json('PATCH', `/api/runs/${id}`, { note: NAME })).toMatchObject({ name: NAME, note: NAME })
  for (const pattern of ["' OR '1'='1", '%%%%', '____']) {
    expect((await call('DELETE', `/api/runs/${encodeURIComponent(pattern)}`)).status).toBe(404)
  }

  const download = await call('GET', `/api/runs/${id}/export`)
  expect(download.headers.get('x-added')).toBeNull()
  expect(download.headers.get('content-disposition')).toMatch(
    /^attachment; filename="[\w.-]+"; filename\*=UTF-8''[\w.-]+$/,
  )
  const files = unzipSync(new Uint8Array(await download.arrayBuffer()))
  expect(JSON.parse(Buffer.from(files['scenario.json'])).name).toBe(NAME)
  expect(Papa.parse(Buffer.from(files['truth.csv']).toString(), { header: true }).data[0].target).toBe("'-A1")

  const listed = await radarStudio('runs', '--db', database)
  const refused = await radarStudio('check', scratch().write('odd.json', { version: 1, [NAME]: 1 }))
  expect(listed.stdout.trim().split('\n')).toEqual([expect.any(String), expect.stringContaining('DROP TABLE runs')])
  expect(refused.stderr).toContain('DROP TABLE runs')
  expect((listed.stdout + refused.stderr).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u)
})

test('a CSV cell is one cell, and never a formula', () => {
  const texts = [NAME, '+A1', '-A1', '@SUM(A1)', '\t=A1']
  const [cells] = Papa.parse(csvLine([...texts, 'say "a, b"', -1]), { newline: '\n', delimiter: ',' }).data
  expect(cells).toEqual([...texts.map((text) => `'${text}`), 'say "a, b"', '-1'])
})
