// What the adapters refuse of a contract, and its parts beside each framework's own features.
import { createGunzip, gzipSync } from 'node:zlib'
import swagger from '@fastify/swagger'
import express5 from 'express'
import express4 from 'express4'
import Fastify5 from 'fastify'
import Fastify4 from 'fastify4'
import multer from 'multer'
import { describe, expect, test } from 'vitest'
import { form, json, lines, multipart, optional, raw } from '../../../runtime/http/client.ts'
import { expressPath, validate } from '../../../runtime/http/express.ts'
import { fromRoute, jtd, serializerCompiler, validatorCompiler } from '../../../runtime/http/fastify.ts'
import { schema, TEXT } from '../shop.ts'
import { Note, note, post } from './ledger.ts'
import { startExpress } from './servers.ts'

const route = (path, more) => ({ method: 'POST', path, responses: { 204: null }, ...more })
const Version = schema({ properties: { 'x-version': { type: 'uint8' } } })
const Tags = schema({ properties: { tags: { elements: TEXT } } })
const FORM = { 'content-type': 'application/x-www-form-urlencoded' }

describe.each([validate, fromRoute])('%o', (adapt) => {
  test.each([
    [{ headers: schema({ properties: { Accept: TEXT } }) }, 'Expected the name of a header in lower case'],
    [{ queryStyles: { tags: 'comma' } }, 'There are queryStyles but no query'],
    [{ body: lines(Note) }, 'lines() is for a reply'],
    [{ body: multipart(Note, { files: ['text'] }) }, '"text" is a file'],
    [{ method: 'GET', body: form(Note) }, 'GET takes no body'],
    [{ responses: { 200: form(Note) } }, '200 has a format that is for a body'],
    [{ responses: { '4xx': Note } }, 'Expected a status from 200 to 599'],
  ])('refuses a mistake, with the route (%#)', (more, message) => {
    expect(() => adapt(route('/notes', more))).toThrow(`/notes: ${message}`)
  })
})

describe.each([
  [4, express4],
  [5, express5],
])('Express %i', (version, express) => {
  const start = (setUp) =>
    startExpress((app) => {
      setUp(app)
      app.use((error, _request, response, _next) => response.status(500).send(error.message))
    }, express)
  const echo = (request, response) => response.json(request.body ?? 'none')

  test.each(['/{id}.json', '/files#old'])('%s cannot be mounted as a string', (path) => {
    const own = route(`/v${version}${path}`)
    const check = validate(own)
    expect(() => express().post(own.path, check)).toThrow(/^POST \/v.*Mount the route at expressPath/)
    express().post(expressPath(own), check)
  })

  test('nor does such a route run, once it has been through expressPath elsewhere', async () => {
    const own = route('/boxes/{id}')
    expressPath(own)
    const url = await start((app) => app.post(own.path, validate(own), echo))
    // Express 4 takes braces for text, which `fetch` would encode.
    const { status, text } = await post(`${url}/boxes/id`)
    expect([status, text.includes('expressPath')]).toEqual(version === 4 ? [404, false] : [500, true])
  })

  test('a name that Express cannot hold is refused', () => {
    expect(() => expressPath(route('/{a>b}'))).toThrow('POST /{a>b}: Express cannot name a parameter "a>b"')
  })

  test('req.headers stays as it was sent', async () => {
    const url = await start((app) =>
      app.post('/', validate({ headers: Version }), ({ headers }, response) =>
        response.json([response.locals.headers, headers['x-version'], headers['x-other']]),
      ),
    )
    expect((await post(url, '', { 'x-version': '2', 'x-other': 'a' })).json).toEqual([{ 'x-version': 2 }, '2', 'a'])
  })

  test('what a parser left of a body is checked where it is enough, and is an error where it is not', async () => {
    const bodies = {
      optional: optional(Note),
      form: form(Note),
      comma: form(Tags, { styles: { tags: 'comma' } }),
      raw: raw('*/*'),
      upload: multipart(Note),
    }
    const url = await start((app) => {
      app.use(express.json(), express.urlencoded({ extended: false }), multer().any())
      for (const [name, body] of Object.entries(bodies)) {
        const check = validate(route(`/${name}`, { body }))
        app.post(`/${name}`, check, check, echo)
      }
    })
    expect((await post(`${url}/optional`, JSON.stringify(note))).json).toEqual(note)
    expect((await post(`${url}/optional`, '')).json).toBe('none')
    expect((await post(`${url}/optional`, '{}')).status).toBe(400)
    expect((await post(`${url}/optional`, 'text=a&stars=1', FORM)).status).toBe(415)
    expect((await post(`${url}/form`, 'text=Fine&stars=4', FORM)).json).toEqual(note)
    expect((await post(`${url}/form`, JSON.stringify(note))).status).toBe(415)
    expect((await post(`${url}/comma`, 'tags=a,b', FORM)).text).toMatch(/^POST \/comma: .* form\(\) body.*keepText/)
    expect((await post(`${url}/raw`, '{}')).text).toMatch(/^POST \/raw: .* raw\(\) body/)
    const fields = new FormData()
    fields.append('text', 'Fine')
    expect((await post(`${url}/upload`, fields, {})).text).toMatch(/^POST \/upload: .*Keep that parser off this route$/)
  })

  test('res.json checks items too', async () => {
    const check = validate({ responses: { 200: lines(Note) } })
    const url = await start((app) => app.post('/', check, (_request, response) => response.json([note])))
    expect((await post(url)).text).toBe(`${JSON.stringify(note)}\n`)
  })
})

describe.each([
  [4, Fastify4],
  [5, Fastify5],
])('Fastify %i', (_version, Fastify) => {
  const handler = async ({ body }) => body ?? 'none'
  async function appWith(routes, options = {}) {
    const app = Fastify()
    await app.register(jtd)
    for (const each of routes) app.route({ ...fromRoute(each), handler, ...options })
    return app
  }
  const send = (app, body, headers = FORM, url = '/') => app.inject({ method: 'POST', url, body, headers })

  test.each([
    ['path', route('/{id}.json')],
    ['path', route('/:user-id')],
    ['headers', route('/', { headers: Version })],
    ['queryStyles', route('/', { query: Tags, queryStyles: { tags: 'comma' } })],
    ['form() body', route('/', { body: form(Note) })],
    ['lines() reply', route('/', { responses: { 200: lines(Note) } })],
  ])('without the plugin, a route does not start for its %s', async (part, own) => {
    const app = Fastify().setValidatorCompiler(validatorCompiler).setSerializerCompiler(serializerCompiler)
    app.route({ ...fromRoute(own), handler })
    await expect(app.ready()).rejects.toThrow(`POST ${own.path}: The plugin is needed for its ${part}. Await`)
  })

  test.each([{}, { enum: ['a'] }])('a JSON body of the schema %j is not taken for an object', async (jtd) => {
    const app = await appWith([route('/', { body: optional(schema(jtd)) })])
    expect((await send(app, '"a"', { 'content-type': 'application/json' })).body).toBe('a')
  })

  test('routes that Fastify might confuse are refused', async () => {
    const mount = (...paths) => appWith(paths.map((path) => route(path)))
    await expect(mount('/a#one', '/a#two')).rejects.toThrow('POST /a#two: A #label is never sent')
    await expect(mount('/v{n}', '/{n}.json')).rejects.toThrow('POST /{n}.json: A path may fit POST /v{n} too')
    await (await mount('/{n}.xml', '/{n}.json', '/{n}', '/v{n}/a', '/{n}.json/b')).ready()
  })

  test("the route's own hooks run beside the contract's, under a plugin that is registered twice", async () => {
    const own = route('/{user-id}', { headers: schema({ properties: { ids: { elements: TEXT } } }), body: form(Note) })
    const ran = []
    const hooks = ['onRequest', 'preParsing', 'preValidation'].map((name) => [name, async () => void ran.push(name)])
    const app = await appWith([])
    await app.register(async (scope) => {
      await scope.register(jtd)
      scope.route({
        ...fromRoute(own),
        ...Object.fromEntries(hooks),
        handler: async ({ params, headers, body }) => [params, headers.ids, headers.other, body],
      })
    })
    const reply = await send(app, 'text=Fine&stars=4', { ...FORM, ids: 'a, b', other: 'c' }, '/7')
    expect(reply.json()).toEqual([{ 'user-id': '7' }, ['a', 'b'], 'c', note])
    expect(ran).toEqual(hooks.map(([name]) => name))
  })

  test("a hook's 401, attachValidation, bodyLimit and a hook that inflates all apply to a format", async () => {
    const routes = [route('/', { body: form(Note) })]
    const statusWith = async (options, ...sent) => (await send(await appWith(routes, options), ...sent)).statusCode
    expect(await statusWith({ preValidation: async (_request, reply) => reply.code(401).send() }, 'a=1')).toBe(401)
    expect(await statusWith({ bodyLimit: 8 }, 'text=Fine&stars=4')).toBe(413)
    const preParsing = async (_request, _reply, payload) =>
      Object.assign(payload.pipe(createGunzip()), { receivedEncodedLength: 0 })
    const zipped = [gzipSync('text=Fine&stars=4'), { ...FORM, 'content-encoding': 'gzip' }]
    expect([await statusWith({ preParsing }, ...zipped), await statusWith({}, ...zipped)]).toEqual([200, 415])
    const attached = await appWith(routes, {
      attachValidation: true,
      handler: async ({ validationError }) => [validationError.validationContext, validationError.validation.length],
    })
    expect((await send(attached, 'text=Fine')).json()).toEqual(['body', 1])
  })

  test('items may be returned, or sent by an async handler that returns nothing; what is thrown stays an error', async () => {
    const routes = [route('/', { responses: { default: lines(Note) } })]
    const replyOf = async (handler) => (await appWith(routes, { handler })).inject({ method: 'POST', url: '/' })
    const line = `${JSON.stringify(note)}\n`
    expect((await replyOf(async () => [note])).body).toBe(line)
    expect((await replyOf(async (_request, reply) => void reply.send([note]))).body).toBe(line)
    for (const error of [new Error('Who?'), { message: 'Who?' }]) {
      const reply = await replyOf(() => Promise.reject(Object.assign(error, { statusCode: 401 })))
      expect([reply.statusCode, reply.json().message]).toEqual([401, 'Who?'])
    }
  })
})

test('Fastify 4 refuses a path that it would end at a semicolon', async () => {
  const app = Fastify4()
  await app.register(jtd)
  expect(() => app.route({ ...fromRoute(route('/a;b')), handler() {} })).toThrow('useSemicolonDelimiter: false')
})

test('@fastify/swagger documents the media type, the fields and the files of a body', async () => {
  const app = Fastify5()
  await app.register(swagger, { openapi: {} })
  await app.register(jtd)
  const bodies = {
    upload: multipart(Note, { files: ['photo'] }),
    patch: json(Note, 'application/a+json'),
    raw: raw('image/png'),
  }
  for (const [name, body] of Object.entries(bodies)) {
    app.route({ ...fromRoute(route(`/${name}/{id}.json`, { body, headers: Version })), handler() {} })
  }
  await app.ready()
  const { paths } = app.swagger()
  const contentOf = (name) => paths[`/${name}/{id}.json`].post.requestBody.content
  expect(contentOf('upload')['multipart/form-data'].schema.required).toEqual(['text', 'stars', 'photo'])
  expect(Object.keys(contentOf('patch')['application/a+json'].schema.properties)).toEqual(['text', 'stars'])
  expect(contentOf('raw')).toEqual({ 'image/png': { schema: { type: 'string', format: 'binary' } } })
})
