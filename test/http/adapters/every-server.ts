import formbody from '@fastify/formbody'
import multipart from '@fastify/multipart'
import { createAdaptorServer } from '@hono/node-server'
import express5 from 'express'
import express4 from 'express4'
import Fastify5 from 'fastify'
import rawBody from 'fastify-raw-body'
import Fastify4 from 'fastify4'
import { bodyErrors, expressPath, keepText, validate } from '../../../runtime/http/express.ts'
import { fromRoute, jtd } from '../../../runtime/http/fastify.ts'
import { createHandler } from '../../../runtime/http/server.ts'
import { listen } from './listen.ts'
import { startExpress, startFastify } from './servers.ts'

// Each of these serves a contract with `handle(name, input)`, which gives `{ status, body, headers }`, and tells
// `onError` of what fails.

const onHandler = (api, handle, onError) => {
  const handlers = Object.keys(api).map((name) => [name, (input) => handle(name, input)])
  const fetch = createHandler(api, Object.fromEntries(handlers), { onError })
  return listen(createAdaptorServer({ fetch, overrideGlobalObjects: false }))
}

const onExpress =
  (express, parsers = []) =>
  (api, handle, onError) =>
    startExpress((app) => {
      for (const parser of parsers) app.use(parser)
      for (const [name, route] of Object.entries(api)) {
        const handler = async ({ params, query, body }, response) => {
          const reply = await handle(name, {
            params,
            query,
            body: route.body && body,
            headers: response.locals.headers,
          })
          response.status(reply.status).set(reply.headers ?? {})
          response.send(reply.body)
        }
        app[route.method.toLowerCase()](expressPath(route, api), validate(route), (request, response, next) =>
          handler(request, response).catch(next),
        )
      }
      app.use(bodyErrors, (error, _request, response, _next) => {
        onError(error)
        if (response.headersSent) response.end()
        else response.status(500).end()
      })
    }, express)

const onFastify =
  (Fastify, plugins = []) =>
  (api, handle, onError) =>
    startFastify(async (app) => {
      for (const plugin of plugins) await app.register(...plugin)
      await app.register(jtd)
      app.addHook('onRequest', async (request) => {
        request.log = Object.assign(Object.create(request.log), { error: ({ err }) => onError(err) })
      })
      for (const [name, route] of Object.entries(api)) {
        const declared = Object.keys({
          ...route.headers?.schema.properties,
          ...route.headers?.schema.optionalProperties,
        })
        const handler = async ({ params, query, body, headers: all }, reply) => {
          const headers = route.headers && Object.fromEntries(declared.map((key) => [key, all[key]]))
          const answer = await handle(name, { params, query, body, headers })
          reply.code(answer.status).headers(answer.headers ?? {})
          return reply.send(answer.body)
        }
        app.route({ ...fromRoute(route), handler })
      }
    }, Fastify)

const parsersOf = (express) => [
  express.json({ verify: keepText }),
  express.urlencoded({ extended: true, verify: keepText }),
]

export const SERVERS = {
  createHandler: onHandler,
  'Express 4': onExpress(express4),
  'Express 5': onExpress(express5),
  'Fastify 4': onFastify((options) => Fastify4({ ...options, useSemicolonDelimiter: false })),
  'Fastify 5': onFastify(Fastify5),
}

export const WITH_PARSERS = {
  'Express 4 with parsers': onExpress(express4, parsersOf(express4)),
  'Express 5 with parsers': onExpress(express5, parsersOf(express5)),
  'Fastify 5 with parsers': onFastify(Fastify5, [
    [formbody],
    [multipart, { attachFieldsToBody: true }],
    [rawBody, { runFirst: true }],
  ]),
}

/** The name and the URL of each server. */
export const startAll = (servers, api, handle, onError = () => {}) =>
  Promise.all(Object.entries(servers).map(async ([name, start]) => [name, await start(api, handle, onError)]))
