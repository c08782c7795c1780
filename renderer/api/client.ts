import { create } from 'zustand'
import type { ApiError } from '../../main/api/runs'
import { jsonBody } from './json-body'

/** The server refused (`status` 400 or more), or could not be reached (`status` 0). */
export class RequestError extends Error {
  override name = 'RequestError'

  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message)
  }
}

/** Whether the latest request reached the server, and was let in. One that was started again has a new token. */
export const useConnection = create(() => ({ online: true }))

/** Milliseconds between calls to a server that has gone. */
const CALL_INTERVAL = 2000
let calling: ReturnType<typeof setInterval> | undefined

function setOnline(online: boolean): void {
  if (online === useConnection.getState().online) return
  clearInterval(calling)
  if (!online) calling = setInterval(() => request('/launch', { method: 'HEAD' }).catch(() => undefined), CALL_INTERVAL)
  useConnection.setState({ online })
}

/** `path` is under /api, as in `/runs`. Gives a response whose status is below 400. */
export async function request(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(`/api${path}`, init).catch((error: unknown) => {
    if (init?.signal?.aborted) throw error
    setOnline(false)
    throw new RequestError("the studio's server does not answer", 0)
  })
  setOnline(response.status !== 401)
  if (response.ok) return response
  const body: Partial<ApiError> = await response.json().catch(() => ({}))
  throw new RequestError(body.error ?? `the server answered with status ${response.status}`, response.status)
}

async function exchange<T>(method: string, path: string, body: unknown, init?: RequestInit): Promise<T> {
  const content = body !== undefined && { headers: { 'Content-Type': 'application/json' }, body: jsonBody(body) }
  const text = await (await request(path, { method, ...content, ...init })).text()
  return text ? JSON.parse(text) : (undefined as T)
}

/** JSON in, JSON out. Each throws a `RequestError`. */
export const api = {
  get: <T>(path: string, init?: RequestInit): Promise<T> => exchange('GET', path, undefined, init),
  post: <T>(path: string, body?: unknown, init?: RequestInit): Promise<T> => exchange('POST', path, body, init),
  put: <T>(path: string, body: unknown, init?: RequestInit): Promise<T> => exchange('PUT', path, body, init),
  patch: <T>(path: string, body: unknown): Promise<T> => exchange('PATCH', path, body),
  delete: <T>(path: string): Promise<T> => exchange('DELETE', path, undefined),
}
