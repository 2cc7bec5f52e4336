import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  createClient,
  form,
  InvalidRequestError,
  json,
  multipart,
  optional,
  raw,
} from '../../../runtime/http/client.ts'
import { expressPath } from '../../../runtime/http/express.ts'
import { fromRoute } from '../../../runtime/http/fastify.ts'
import { toOpenApi } from '../../../runtime/http/server.ts'
import { createSchema } from '../../../runtime/index.ts'
import { BIG, DATE, TEXT } from '../shop.ts'
import { SERVERS, startAll, WITH_PARSERS } from './every-server.ts'

/** A client for each server, all of whose routes call `record` with their name and input. */
async function clientsOf(api, record) {
  const urls = await startAll(SERVERS, api, (name, { params, query }) => {
    record({ name, params: { ...params }, query: { ...query } })
    return { status: 204 }
  })
  return urls.map(([server, baseUrl]) => [server, createClient(api, { baseUrl })])
}

/** Makes each call on every server, and returns how many the client did not refuse. */
async function compare(api, calls) {
  const seen = []
  const clients = await clientsOf(api, (input) => seen.push(input))
  let sent = 0
  for (const { name, params, query } of calls) {
    for (const [server, client] of clients) {
      const outcome = await client[name]({ params, query }).catch((error) => error)
      if (outcome instanceof InvalidRequestError) {
        expect(outcome.message).toMatch(/a URL cannot hold|is the path of/)
        break
      }
      const where = `${server}, ${api[name].path}: ${outcome.text}`
      expect(seen.pop(), where).toEqual({ name, params: { ...params }, query: { ...query } })
      sent++
    }
  }
  return sent / clients.length
}

const route = (path, more = {}) => ({ method: 'GET', path, responses: { 204: null }, ...more })
const unit = fc.constantFrom(...'aA1_-.:;,@&=+$!~*\'"()[]{}|^<>?#%/\\ éß日😀', '%2F', '::')
const text = fc.string({ unit, maxLength: 4 })
const filled = fc.string({ unit, minLength: 1, maxLength: 3 })

test('a path means the same on every server, or is refused with the reason', async () => {
  const param = fc.constantFrom(':id', ':user-id', ':user_id', ':1st', ':-', ':constructor')
  const segments = fc.array(fc.oneof(filled, param, fc.constantFrom('a', 'A', 'a:b', 'a:c')), {
    minLength: 1,
    maxLength: 3,
  })
  const paths = fc.sample(segments, { seed: 1, numRuns: 160 }).map((parts) => `/${parts.join('/')}`.split('#')[0])
  const api = {}
  for (const path of ['/u/:user-id', '/u/me', '/u/me/', '/boxes:empty', '/boxes:count', '/', ...paths]) {
    try {
      toOpenApi({ ...api, [path]: route(path) }, { title: '', version: '' })
      api[path] = route(path)
    } catch ({ message }) {
      expect(message).toMatch(/plain text or a :name|same method and path|empty segment|twice/)
    }
  }
  const values = fc.sample(filled, { seed: 2, numRuns: 600 })
  const calls = Object.keys(api).map((name) => {
    const names = name.split('/').filter((part) => part[0] === ':')
    return { name, params: Object.fromEntries(names.map((part) => [part.slice(1), values.pop()])) }
  })
  expect(await compare(api, calls)).toBeGreaterThan(60)
})

test('parameters inside a segment, with any name, are read the same on every server', async () => {
  const paths = [
    '/f/{id}',
    '/f/me.json',
    '/f/{id}.json',
    '/f/{id}:cancel',
    '/f/{id}.json/{a.b}',
    '/compare/{base}...{head}',
    '/compare/{both}',
    '/v{major}.{minor}/é{名 (1)}é',
    '/digits/{a}2{b}',
    '/odd/({a})+{b}:{c}',
    '/names/{a-b}/{a_b}/{a.b}/{--proto--}/{0}/{?}',
    '/labelled/{id}#first/{not}',
  ]
  const api = Object.fromEntries(paths.map((path) => [path, route(path)]))
  const piece = fc.oneof(unit, fc.constantFrom('.json', '...', '2', '\n'))
  const values = fc.sample(fc.string({ unit: piece, minLength: 1, maxLength: 3 }), { seed: 4, numRuns: 200 })
  const calls = [1, 2, 3, 4].flatMap(() =>
    paths.map((name) => {
      const names = [...name.split('#')[0].matchAll(/{(.*?)}/g)]
      return { name, params: Object.fromEntries(names.map(([, key]) => [key, values.pop()])) }
    }),
  )
  expect(await compare(api, calls)).toBeGreaterThan(35)
})

test('typed values, nested ones too, arrive the same on every server', async () => {
  const near = {
    properties: { x: { type: 'int8' }, 'é .': TEXT },
    optionalProperties: { deep: { properties: { ids: { elements: BIG } } } },
  }
  const shape = { discriminator: 'kind', mapping: { dot: { properties: { on: { type: 'boolean' } } } } }
  const query = createSchema({
    properties: { tags: { elements: TEXT } },
    optionalProperties: {
      near,
      shape,
      map: { values: TEXT },
      at: DATE,
      'a.b': TEXT,
      'c[d]': TEXT,
      'e[]': TEXT,
      '&= é': TEXT,
    },
  })
  const params = createSchema({ properties: { 'box-id': BIG, name: TEXT } })
  const record = (model, requiredKeys) => fc.record(model, { requiredKeys, noNullPrototype: true })
  const deep = record({ ids: fc.array(fc.bigInt(), { minLength: 1, maxLength: 2 }) })
  const queries = {
    tags: fc.array(text, { maxLength: 3 }),
    near: record({ x: fc.integer({ min: -128, max: 127 }), 'é .': text, deep }, ['x', 'é .']),
    shape: record({ kind: fc.constant('dot'), on: fc.boolean() }),
    map: fc.dictionary(fc.oneof(filled, fc.constantFrom('0', '7', 'toString')), text, {
      minKeys: 1,
      maxKeys: 2,
      noNullPrototype: true,
    }),
    at: fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true }),
    ...Object.fromEntries(['a.b', 'c[d]', 'e[]', '&= é'].map((key) => [key, text])),
  }
  const call = record({
    name: fc.constant('find'),
    params: record({ 'box-id': fc.bigInt(), name: filled }),
    query: record(queries, ['tags']),
  })
  const api = { find: route('/boxes/:box-id/:name', { params, query }) }
  expect(await compare(api, fc.sample(call, { seed: 3, numRuns: 70 }))).toBeGreaterThan(50)

  const [{ get }] = Object.values(toOpenApi(api, { title: '', version: '' }).paths)
  const deepObjects = get.parameters.filter(({ style, explode }) => style === 'deepObject' && explode)
  expect(deepObjects.map(({ name }) => name)).toEqual(['near', 'shape', 'map'])
})

test.each([expressPath, fromRoute])('%o refuses what it cannot route', (adapt) => {
  const query = createSchema({ properties: { rows: { elements: { values: TEXT } } } })
  expect(() => adapt(route('/files/*'))).toThrow('plain text or a :name')
  expect(() => adapt(route('/:__proto__'))).toThrow('cannot be :__proto__')
  expect(() => adapt(route('/', { query }))).toThrow('A query cannot hold "rows"')
})

describe('a request is read, or refused, as createHandler does it', () => {
  const U8 = { type: 'uint8' }
  const Fields = createSchema({
    properties: { id: BIG, tags: { elements: TEXT } },
    optionalProperties: { near: { properties: { x: U8 } } },
  })
  const post = (path, body) => route(path, { method: 'POST', body })
  const api = {
    file: route('/files/{id}.json'),
    range: route('/range/{from}-{to}'),
    headers: route('/headers', {
      headers: createSchema({
        properties: { 'x-version': U8 },
        optionalProperties: { 'if-none-match': { elements: TEXT }, 'x-at': DATE },
      }),
    }),
    styles: route('/styles', { query: Fields, queryStyles: { tags: 'comma', near: 'comma' } }),
    brackets: route('/brackets', { query: Fields, queryStyles: { tags: 'brackets' } }),
    optional: post('/optional', optional(Fields)),
    remove: route('/optional', { method: 'DELETE', body: optional(Fields) }),
    patch: post('/patch', json(Fields, 'application/merge-patch+json')),
    form: post('/form', form(Fields, { styles: { tags: 'comma' } })),
    maybeForm: post('/maybe-form', optional(form(Fields))),
    upload: post('/upload', multipart(Fields, { files: ['photo'], maxBytes: 1000 })),
    raw: post('/raw', raw('image/*, application/json', { maxBytes: 16 })),
    maybeRaw: post('/maybe-raw', optional(raw('*/*'))),
  }

  const JSON_TEXT = '{"id":9007199254740993,"tags":["a"]}'
  const FORM = 'application/x-www-form-urlencoded'
  const typed = (type, body) => ({ method: 'POST', headers: type ? { 'content-type': type } : {}, body })
  const chunked =
    (type, ...texts) =>
    () => ({
      ...typed(type, ReadableStream.from(texts.map((text) => Buffer.from(text)))),
      duplex: 'half',
    })
  const parts = (...entries) => {
    const body = new FormData()
    for (const entry of entries) body.append(...entry)
    return { method: 'POST', body }
  }
  const photo = (content) => ['photo', new Blob([content], { type: 'image/png' }), 'é "1".png']

  const CASES = [
    [204, '/files/a%2Fb.json.json'],
    [204, '/files/a%2Ejson'],
    [404, '/files/.json'],
    [404, '/files/a.jsonp'],
    [204, '/range/-1-2'],
    [404, '/range/1-'],
    [204, '/headers', { headers: { 'x-version': '2', 'if-none-match': '"a", "b"', 'x-at': '2026-01-31T09:00:00Z' } }],
    [204, '/headers', { headers: { 'x-version': '2', 'x-at': '' } }],
    [400, '/headers', { headers: { 'x-version': '2, 3' } }],
    [400, '/headers'],
    [204, '/styles?id=1&tags=a%2Cb,c&near=x,7'],
    [204, '/styles?id=1'],
    [400, '/styles?id=1&near=x'],
    [400, '/styles?id=1&tags=%ff'],
    [204, '/brackets?id=1&tags[]=a,b&tags[]=c&near[x]=7'],
    [400, '/brackets?id=1&other[]=1'],
    [204, '/optional', { method: 'POST' }],
    [204, '/optional', typed('application/json', '')],
    [204, '/optional', chunked('application/json')],
    [204, '/optional', typed('application/json', JSON_TEXT)],
    [204, '/optional', { method: 'DELETE' }],
    [204, '/optional', { ...typed('application/json', JSON_TEXT), method: 'DELETE' }],
    [400, '/optional', typed('application/json', '{}')],
    [415, '/optional', typed('text/plain', JSON_TEXT)],
    [415, '/optional', typed(FORM, 'id=1')],
    [415, '/optional', typed(undefined, Buffer.from(JSON_TEXT))],
    [204, '/patch', typed('application/merge-patch+json', JSON_TEXT)],
    [204, '/patch', typed('application/json', JSON_TEXT)],
    [400, '/patch', typed('application/merge-patch+json', '{"id":')],
    [400, '/patch', { method: 'POST' }],
    [415, '/patch', typed('application/merge-patch+json; charset=latin1', JSON_TEXT)],
    [204, '/form', typed(FORM, 'id=9007199254740993&tags=a%2Cb,c+d&near[x]=7')],
    [400, '/form', typed(FORM, 'id=one')],
    [400, '/form', typed(FORM, 'id=1&tags=%ff')],
    [415, '/form', typed('application/json', JSON_TEXT)],
    [204, '/maybe-form', { method: 'POST' }],
    [400, '/maybe-form', typed(FORM, '')],
    [204, '/upload', parts(['id', '1'], ['tags', 'a'], ['near', '{"x":7}'], photo('one'), photo('two'))],
    [400, '/upload', parts(['id', '1'])],
    [400, '/upload', typed('multipart/form-data; boundary=b', '--b\r\n')],
    [413, '/upload', parts(['id', '1'], photo('x'.repeat(1000)))],
    [415, '/upload', typed(FORM, 'id=1')],
    [204, '/raw', typed('image/png', 'pixels')],
    [204, '/raw', typed('application/json', '{ "a": 1.0 }')],
    [204, '/raw', chunked('image/png', 'pix', 'els')],
    [413, '/raw', typed('image/png', 'x'.repeat(17))],
    [413, '/raw', chunked('image/png', 'x'.repeat(9), 'x'.repeat(9))],
    [415, '/raw', typed('text/plain', 'pixels')],
    [204, '/maybe-raw', { method: 'POST' }],
    [204, '/maybe-raw', chunked(undefined, 'pixels')],
  ]

  const plain = async (value) => {
    if (value instanceof ReadableStream) return { stream: await new Response(value).text() }
    if (value instanceof Blob) return { name: value.name, type: value.type, text: await value.text() }
    if (Array.isArray(value)) return Promise.all(value.map(plain))
    return value?.photo ? { ...value, photo: await plain(value.photo) } : value
  }

  test.each([
    ['alone', SERVERS],
    ['behind the usual parsers', { createHandler: SERVERS.createHandler, ...WITH_PARSERS }],
  ])('%s', async (_name, servers) => {
    const seen = []
    const urls = await startAll(servers, api, async (name, { params, query, headers, body }) => {
      seen.push({ name, params: { ...params }, query: { ...query }, headers, body: await plain(body) })
      return { status: 204 }
    })
    for (const [status, path, init] of CASES) {
      let expected = null
      for (const [server, url] of urls) {
        const response = await fetch(url + path, typeof init === 'function' ? init() : init)
        const text = await response.text()
        const answer = { status: response.status, text: status === 404 ? '' : text, input: seen.pop() }
        expected ??= { ...answer, status }
        expect(answer, `${server}: ${path} ${JSON.stringify(init)}`).toEqual(expected)
      }
    }
  })
})
