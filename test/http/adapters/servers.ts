import { createServer } from 'node:http'
import express from 'express'
import Fastify from 'fastify'
import { onTestFinished } from 'vitest'
import { bodyErrors, validate } from '../../../runtime/http/express.ts'
import { fromRoute } from '../../../runtime/http/fastify.ts'
import { api } from './ledger.ts'
import { listen } from './listen.ts'

export function startExpress(setUp, createApp = express) {
  const app = createApp()
  setUp(app)
  return listen(createServer(app))
}

export async function startFastify(setUp, createApp = Fastify) {
  const app = createApp({ forceCloseConnections: true })
  await setUp(app)
  onTestFinished(() => app.close())
  return app.listen({ host: '127.0.0.1', port: 0 })
}

// In both of these, `answer` takes a request and gives `[status, body]`.

export const ledgerOnExpress = (parser, createApp) => (answer) =>
  startExpress((app) => {
    if (parser) app.use(parser, bodyErrors)
    for (const route of Object.values(api)) {
      app.post(route.path, validate(route), (request, response) => {
        const [status, body] = answer(request)
        response.status(status).json(body)
      })
    }
  }, createApp)

export const ledgerOnFastify = (setUp) => (answer) =>
  startFastify(async (app) => {
    await setUp(app)
    for (const route of Object.values(api)) {
      const handler = (request, reply) => {
        const [status, body] = answer(request)
        reply.code(status).send(body)
      }
      app.route({ ...fromRoute(route), handler })
    }
  })
