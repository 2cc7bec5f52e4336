import { createServer } from 'node:http'
import { getRequestListener } from '@hono/node-server'
import { vi } from 'vitest'
import { createClient } from '../../runtime/http/client.ts'
import { createHandler } from '../../runtime/http/server.ts'
import { listen } from './adapters/listen.ts'

/** Both ends of one route, in one process. `seen` holds what the handler got, and `sent` the requests as they left. */
export function connect(fields, { reply = () => ({ status: 204 }), server, client } = {}) {
  const api = { call: { method: 'POST', path: '/', responses: { 204: null }, ...fields } }
  const [seen, sent] = [[], []]
  const onError = vi.fn()
  const call = (input) => {
    seen.push(input)
    return reply(input)
  }
  const handle = createHandler(api, { call }, { onError, ...server })
  const fetch = (url, init) => {
    sent.push({ url, ...init })
    return handle(new Request(`http://localhost${url}`, init))
  }
  const send = (url, init) => fetch(url, { method: api.call.method, duplex: 'half', ...init })
  return { call: createClient(api, { fetch, ...client }).call, send, seen, sent, onError, handle, api }
}

/** As `connect`, but over loopback. */
export async function connectBySocket(fields, options = {}) {
  const ends = connect(fields, options)
  const baseUrl = await listen(createServer(getRequestListener(ends.handle, { overrideGlobalObjects: false })))
  return { ...ends, baseUrl, call: createClient(ends.api, { baseUrl, ...options.client }).call }
}

/** A client for one route, which gets this answer. */
export const answered = (responses, body, init, options) =>
  createClient(
    { call: { method: 'GET', path: '/', responses } },
    { fetch: () => new Response(body, init), ...options },
  ).call()

export async function problemOf(response) {
  const { status, in: part, detail } = await (await response).json()
  return [status, part, detail].filter(Boolean).join(' ')
}

export async function all(items) {
  const found = []
  for await (const item of items) found.push(item)
  return found
}
