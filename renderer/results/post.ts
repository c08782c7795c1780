import { unpack } from '../../core/formats/packet'
import { request } from '../api/client'

/** Sends JSON to one of the routes for results. */
export async function postForPacket<T>(path: string, body: string | Blob, signal?: AbortSignal): Promise<T> {
  const response = await request(path, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body,
    signal,
  })
  return unpack(await response.arrayBuffer())
}
