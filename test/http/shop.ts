import { createServer } from 'node:http'
import { getRequestListener } from '@hono/node-server'
import { Hono } from 'hono'
import { defineApi } from '../../runtime/http/client.ts'
import { createHandler } from '../../runtime/http/server.ts'
import { load } from '../support/modules.ts'
import { listen } from './adapters/listen.ts'

export const schema = (jtd) => load(jtd).default

export const TEXT = { type: 'string' }
export const BIG = { type: 'float64', metadata: { as: 'bigint' } }
export const DATE = { type: 'timestamp', metadata: { as: 'Date' } }

export const Order = schema({ properties: { id: BIG, at: DATE, note: TEXT } })
export const Name = schema({ properties: { name: TEXT } })
export const Search = schema({
  properties: { tags: { elements: TEXT } },
  optionalProperties: {
    text: TEXT,
    limit: { type: 'uint8', nullable: true },
    open: { type: 'boolean' },
    since: DATE,
    ids: { elements: BIG },
    price: { type: 'float64', metadata: { as: 'JsonNumber' } },
    label: { type: 'string', nullable: true },
    near: { properties: { x: { type: 'float64' } } },
  },
})
const OrderId = schema({ properties: { id: BIG } })

export const order = { id: 9007199254740993n, at: new Date('2026-01-31T09:00:00.123Z'), note: 'é😀' }
export const ORDER_TEXT = Order.stringify(order)

export const api = defineApi({
  getOrder: { method: 'GET', path: '/orders/:id', params: OrderId, responses: { 200: Order, 404: Name } },
  addOrder: { method: 'POST', path: '/orders', body: Order, responses: { 201: Order } },
  dropOrder: { method: 'DELETE', path: '/orders/:id', params: OrderId, responses: { 204: null } },
  search: { method: 'GET', path: '/orders', query: Search, responses: { 200: Search } },
  getFile: { method: 'GET', path: '/files/:name', responses: { 200: Name } },
  latestFile: { method: 'GET', path: '/files/latest', responses: { 200: Name } },
})

export const handlers = {
  getOrder: ({ params: { id } }) =>
    id ? { status: 200, body: { ...order, id } } : { status: 404, body: { name: 'no order' } },
  addOrder: ({ body }) => ({ status: 201, body, headers: { location: `/orders/${body.id}` } }),
  dropOrder: () => ({ status: 204 }),
  search: ({ query }) => ({ status: 200, body: query }),
  getFile: ({ params }) => ({ status: 200, body: params }),
  latestFile: () => ({ status: 200, body: { name: 'the latest' } }),
}

/** Serves the shop from Hono, and returns its base URL. */
export async function serveShop(options = {}, app = new Hono()) {
  const handle = createHandler(api, handlers, { basePath: '/api', ...options })
  app.all('/api/*', (context) => handle(context.req.raw))
  return `${await listen(createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false })))}/api`
}

export const rejection = (promise) =>
  promise.then(
    () => Promise.reject(new Error('The call succeeded')),
    (error) => error,
  )
