import { once } from 'node:events'
import { createReadStream } from 'node:fs'
import { createServer } from 'node:http'
import { Readable } from 'node:stream'
import { describe, expect, test, vi } from 'vitest'
import {
  createClient,
  events,
  form,
  InvalidRequestError,
  json,
  lines,
  multipart,
  optional,
  raw,
} from '../../runtime/http/client.ts'
import { JsonNumber } from '../../runtime/index.ts'
import { anyOf } from '../support/rules.ts'
import { listen } from './adapters/listen.ts'
import { connect, connectBySocket, problemOf } from './echo.ts'
import { BIG, DATE, Name, order, rejection, schema, TEXT } from './shop.ts'

const typed = (type, body) => ({ headers: { 'content-type': type }, body })
const Fields = schema({ optionalProperties: { name: TEXT } })

describe('optional', () => {
  test.each([
    ['JSON', Name, { name: 'a' }],
    ['JSON null', schema({ ...TEXT, nullable: true }), null],
    ['an empty form', form(Fields), {}],
    ['an empty multipart body', multipart(Fields), {}],
    ['raw', raw('text/plain'), ''],
  ])('%s is told from no body', async (_, format, body) => {
    const client = { headers: { 'content-type': 'application/json' } }
    const reply = async (input) => ({ status: 204, body: void (await input.body?.cancel?.()) })
    for (const ends of [connect, connectBySocket]) {
      const { call, seen } = await ends({ body: optional(format) }, { client, reply })
      await call()
      await call({ body })
      expect(seen.map((input) => input.body)).toEqual([undefined, body === '' ? expect.any(ReadableStream) : body])
    }
  })

  test('a body that is there is checked', async () => {
    const { call, send } = connect({ body: optional(Name) })
    expect(await rejection(call({ body: {} }))).toBeInstanceOf(InvalidRequestError)
    expect(await problemOf(send('/', typed('application/json', '{}')))).toContain('400 body')
    expect((await send('/', { body: new Uint8Array(1) })).status).toBe(415)
    expect((await send('/', typed('application/json', ''))).status).toBe(204)
  })
})

test('json sends its own media type', async () => {
  const client = { headers: { 'content-type': 'application/json' } }
  const { call, seen } = connect({ body: json(Name, 'text/x-name') }, { client })
  await call({ body: { name: 'a' } })
  expect([seen[0].request.headers.get('content-type'), seen[0].body]).toEqual(['text/x-name', { name: 'a' }])
})

describe('form', () => {
  const Cart = schema({
    properties: { '?note': TEXT, id: BIG, tags: { elements: TEXT }, rows: { elements: { properties: { at: DATE } } } },
  })
  const body = { '?note': 'a&b=c+\né', id: order.id, tags: ['x', 'y,z'], rows: [{ at: order.at }, { at: order.at }] }

  test.each([undefined, { tags: 'comma' }, { tags: 'brackets' }])(
    'makes the round trip with the styles %j',
    async (styles) => {
      const { call, seen, sent } = connect({ body: form(Cart, { styles }) })
      await call({ body })
      expect(seen[0].body).toEqual(body)
      expect(sent[0].headers.get('content-type')).toBe('application/x-www-form-urlencoded')
      expect(new URLSearchParams(`&${sent[0].body}`).get('rows[1][at]')).toBe(order.at.toJSON())
    },
  )

  test.each([
    [{ body: new URLSearchParams({ other: 'a' }) }, '400 body Invalid body: name: Missing property "name"'],
    [typed('application/x-www-form-urlencoded', 'name=%ff'), '400 body The body has a malformed percent escape'],
    [typed('application/x-www-form-urlencoded', new Uint8Array([255])), '400 body The body is not UTF-8'],
    [typed('application/json', '{"name":"a"}'), '415 Expected Content-Type to be application/x-www-form-urlencoded'],
    [{ body: new URLSearchParams({ name: 'a'.repeat(99) }) }, '413 Expected a body of at most 50 bytes'],
  ])('refusal %#', async (init, expected) => {
    const { send } = connect({ body: form(Name) }, { server: { maxBodyBytes: 50 } })
    expect(await problemOf(send('/', init))).toContain(expected)
  })
})

describe('multipart', () => {
  const place = { properties: { id: BIG, name: TEXT }, optionalProperties: { any: {} } }
  const Caption = schema({
    properties: { text: TEXT, tags: { elements: TEXT } },
    optionalProperties: {
      at: DATE,
      price: { type: 'float64', metadata: { as: 'JsonNumber' } },
      count: { type: 'uint8', nullable: true },
      label: { ...TEXT, nullable: true },
      place,
      places: { elements: place },
    },
  })
  const upload = multipart(Caption, { files: ['photo'], optionalFiles: ['more'] })
  const photo = new File([new Uint8Array([0, 255, 13, 10, 45, 45])], 'a.png', { type: 'image/png' })
  const described = async (file) => [file.name, file.type, [...new Uint8Array(await file.arrayBuffer())]]
  const here = { id: order.id, name: '1', any: [1.5, '2'] }

  test('fields and files make the round trip', async () => {
    const { call, seen } = await connectBySocket({ body: upload })
    const fields = {
      text: '{a}\nb\r\né',
      tags: [],
      at: order.at,
      price: JsonNumber.of('1.10'),
      count: null,
      place: here,
      places: [here],
    }
    await call({ body: { ...fields, photo, more: [photo, new Blob([])] } })
    const { photo: one, more, ...rest } = seen[0].body
    expect(rest).toEqual(fields)
    const blank = ['blob', 'application/octet-stream', []]
    expect(await Promise.all([one, ...more].map(described))).toEqual([
      await described(photo),
      await described(photo),
      blank,
    ])
  })

  test.each(['a"; name="text', 'a\r\nContent-Type: text/html\r\n\r\n', '../é 😀.png', 'a\\b', 'a\\\\b\\\\', '%5Ca'])(
    'the file name %j stays text',
    async (name) => {
      const { call, seen } = connect({ body: upload })
      await call({ body: { text: '', tags: [], photo: new File(['x'], name) } })
      expect([seen[0].body.text, await described(seen[0].body.photo)]).toEqual([
        '',
        [name, 'application/octet-stream', [120]],
      ])
    },
  )

  test.each([
    [{}, 'Missing file "photo"'],
    [{ photo: [] }, 'Missing file "photo"'],
    [{ photo: 'a.png' }, 'photo: Expected a file, found "a.png"'],
    [{ photo, more: [new Uint8Array(1)] }, 'more: Expected a file'],
    [{ photo, other: photo }, 'other: Unknown property'],
    [{ photo, label: null }, '"label": a form cannot hold null'],
  ])('the client refuses %j', async (fields, message) => {
    const { call } = connect({ body: upload })
    expect((await rejection(call({ body: { text: '', tags: [], ...fields } }))).message).toContain(message)
  })

  const formOf = (...entries) => {
    const body = new FormData()
    for (const entry of entries) body.append(...entry)
    return { body }
  }

  test('a backslash cannot escape the quotes of a name', async () => {
    const { call, sent } = connect({ body: upload })
    await call({ body: { text: '', tags: [], photo: new File(['x'], 'a\\\\b\\') } })
    expect(await sent[0].body.text()).toContain('filename="a%5C\\b%5C"')
  })

  test('a JSON part means what it does in a JSON body', async () => {
    const exact = { type: 'float64', metadata: { as: 'JsonNumber' } }
    const Numbers = schema({
      properties: { all: { properties: { big: BIG, exact, float: { type: 'float64' }, any: {} } } },
    })
    const text = '{"big":1000000000000000000,"exact":1.10,"float":0.10000000000000001,"any":12345678901234567890}'
    const { send, seen } = connect({ body: multipart(Numbers) })
    await send('/', formOf(['all', text]))
    expect(seen[0].body).toEqual(Numbers.parseJson(`{"all":${text}}`))
  })

  test("the server reads a browser's form", async () => {
    const { send, seen } = connect({ body: upload })
    const asFile = new Blob(['[{"id":1,"name":"a"}]'], { type: 'application/json' })
    const nested = [
      ['place[id]', '2'],
      ['place[name]', 'b'],
    ]
    await send(
      '/',
      formOf(['text', 'a'], ['at', ''], ['photo', photo], ['more', new File([], '')], ['places', asFile], ...nested),
    )
    expect(seen[0].body).toEqual({
      text: 'a',
      tags: [],
      photo: expect.any(File),
      places: [{ id: 1n, name: 'a' }],
      place: { id: 2n, name: 'b' },
    })
  })

  test.each([
    [formOf(['count', '300']), /^400 body .*"text"\n.*uint8.*\nphoto: Missing file "photo"$/],
    [formOf(['text', photo], ['photo', 'a']), /text: "text" takes no file\n.*\nphoto: Expected a file/],
    [formOf(['text', ''], ['photo', photo], ['place', '{']), /place: Expected object/],
    [formOf(['text', ''], ['photo', photo], ['other', photo]), /"other" takes no file/],
    [
      formOf(['text', ''], ['photo', photo], ['place', '{"id":1,"name":""}'], ['place[id]', 'x']),
      /place: Expected object/,
    ],
    [
      typed(
        'multipart/form-data; boundary=b',
        Buffer.from('--b\r\nContent-Disposition: form-data; name="text"\r\n\r\né\r\n--b--', 'latin1'),
      ),
      /A field is not UTF-8/,
    ],
    [
      typed('multipart/form-data; boundary=b', '--b\r\nContent-Disposition: form-data; name="text"\r\n\r\na'),
      /^400 body .* cut off/,
    ],
    [typed('multipart/form-data', 'a'), /^400 body .* malformed/],
    [typed('application/json', '{}'), /^415/],
    [formOf(['photo', new Blob([new Uint8Array(2 ** 20)])]), /^413 Expected a body of at most 1048576 bytes/],
  ])('the server refuses %#', async (init, expected) => {
    const bytes = init.body instanceof FormData && new Response(init.body)
    const sent = bytes ? { headers: bytes.headers, body: await bytes.arrayBuffer() } : init
    expect(await problemOf(connect({ body: upload }).send('/', sent))).toMatch(expected)
  })

  test("maxBytes takes the place of the server's limit", async () => {
    const { call } = connect(
      { body: multipart(Fields, { files: ['photo'], maxBytes: 1000 }) },
      { server: { maxBodyBytes: 1 } },
    )
    expect((await call({ body: { photo } })).status).toBe(204)
    expect((await rejection(call({ body: { photo: new Blob([new Uint8Array(1000)]) } }))).status).toBe(413)
  })
})

test.each([form, multipart])('%o keeps the order of an array of mixed items', async (format) => {
  const point = { properties: { x: { type: 'int8' } } }
  const Mixed = schema({
    properties: {
      gaps: { elements: { ...point, nullable: true } },
      words: { elements: anyOf({ enum: ['a'] }, point) },
      rows: anyOf({ elements: point }, { enum: [''] }),
    },
  })
  const body = { gaps: [{ x: 1 }, null, { x: 2 }], words: ['a', { x: 1 }, 'a'], rows: [{ x: 1 }] }
  const { call, seen } = connect({ body: format(Mixed) })
  await call({ body })
  expect(seen[0].body).toEqual(body)
})

describe('a raw body', () => {
  const route = (body) => ({ body, responses: { 200: Name } })
  const reply = async ({ body, request }) => ({
    status: 200,
    body: { name: `${request.headers.get('content-type')} ${await new Response(body).text()}` },
  })

  test('may be text, bytes, a Blob or any stream', async () => {
    const { call } = await connectBySocket(route(raw('text/csv')), { reply })
    const bytes = new TextEncoder().encode('é,b')
    for (const body of [
      'é,b',
      bytes,
      bytes.buffer,
      new Blob([bytes]),
      new Blob([bytes]).stream(),
      Readable.from(['é', ',b']),
    ]) {
      expect((await call({ body })).body.name).toBe('text/csv é,b')
    }
    expect((await rejection(call({ body: { a: 1 } }))).message).toContain('Expected a Blob, text, bytes or a stream')
  })

  test('takes its type from the call or the Blob, where the route allows several', async () => {
    const { call, send } = connect(route(raw('image/*, text/plain')), { reply })
    expect((await call({ body: new Blob(['a'], { type: 'image/gif' }) })).body.name).toBe('image/gif a')
    expect((await call({ body: 'a', headers: { 'content-type': 'text/plain; charset=latin1' } })).body.name).toBe(
      'text/plain; charset=latin1 a',
    )
    expect((await rejection(call({ body: 'a' }))).message).toContain('says which of image/*, text/plain it is')
    for (const type of ['text/html', 'image/png;,text/html'])
      expect((await send('/', typed(type, 'a'))).status).toBe(415)
    expect((await send('/', { body: new Uint8Array(1) })).status).toBe(415)
  })

  test('reaches the handler before it has all been sent', async () => {
    const handler = new EventTarget()
    const held = once(handler, 'call')
    async function* body() {
      yield 'a'
      await held
      yield 'b'
    }
    const { call } = await connectBySocket(route(raw('text/plain')), {
      reply: (input) => reply(input, handler.dispatchEvent(new Event('call'))),
    })
    expect((await call({ body: body() })).body.name).toBe('text/plain ab')
  })

  test.each([
    ['an abort', () => {}, 50],
    ['a lost connection', (request) => request.socket.destroy(), 60_000],
    ['a refusal', (_request, response) => response.writeHead(413).end(), 60_000],
  ])('ends its producer after %s', async (_, listener, patience) => {
    const body = new Readable({ read: () => setImmediate(() => body.push('a'.repeat(1000))) })
    const baseUrl = await listen(createServer(listener))
    const { call } = createClient({ call: { method: 'PUT', path: '/', ...route(raw('text/plain')) } }, { baseUrl })
    await rejection(call({ body, signal: AbortSignal.timeout(patience) }))
    await vi.waitFor(() => expect(body.destroyed).toBe(true))
  })

  test('fails the call if its file is missing', async () => {
    const { call } = await connectBySocket(route(raw('text/plain')), { reply })
    expect((await rejection(call({ body: createReadStream('missing.txt') }))).name).toBe('NetworkError')
  })

  test.each([0, 1])('spoils no later request if the handler reads %i chunks of it', async (chunks) => {
    const reply = async ({ body }) => ({ status: 204, body: void (chunks && (await body.getReader().read())) })
    const { call } = await connectBySocket({ body: raw('a/b') }, { reply })
    for (let count = 0; count < 6; count++) expect((await call({ body: new Uint8Array(200_000) })).status).toBe(204)
  })

  test('gets its 413 while it is still being sent', async () => {
    const { call } = await connectBySocket(route(raw('text/plain', { maxBytes: 3 })), { reply })
    const body = new ReadableStream({ start: (controller) => controller.enqueue(new Uint8Array(9)) })
    expect(await rejection(call({ body }))).toMatchObject({ name: 'UndeclaredStatusError', status: 413 })
  })

  test('is a 413 past the limit and a 400 if cut off, even once the handler has it', async () => {
    const wrapping = (input) =>
      reply(input).catch((cause) => Promise.reject(new Error('Could not store it', { cause })))
    const { send, onError } = connect(route(raw('text/plain', { maxBytes: 3 })), { reply: wrapping })
    const broken = new ReadableStream({ pull: (controller) => controller.error(new Error('Reset')) })
    expect(await problemOf(send('/', typed('text/plain', 'abcd')))).toBe('413 Expected a body of at most 3 bytes')
    expect(await problemOf(send('/', typed('text/plain', broken)))).toBe('400 body The body was cut off')
    expect(onError).not.toHaveBeenCalled()
  })
})

test.each([
  [{ body: lines(Name) }, 'lines() is for a reply'],
  [{ body: optional(events(Name)) }, 'events() is for a reply'],
  [{ responses: { 200: form(Name) } }, '200 has a format that is for a body'],
  [{ responses: { 204: raw('text/plain') } }, 'A 204 has no body'],
  [{ responses: { '4xx': Name } }, 'a class such as "4XX"'],
  [{ method: 'GET', body: optional(Name) }, 'GET takes no body'],
  [{ body: form(schema(TEXT)) }, 'Expected form to describe an object'],
  [{ body: multipart(Name, { files: ['name'] }) }, '"name" is a file, so leave it out of the schema'],
  [{ body: raw('text/plain', { maxBytes: '1mb' }) }, 'Expected maxBytes to be a number of bytes'],
  [{ headers: schema({ properties: { 'X-Key': TEXT } }) }, 'in lower case, found "X-Key"'],
  [{ headers: schema({ properties: { key: { values: TEXT } } }) }, 'A header cannot hold "key"'],
  [{ query: Name, queryStyles: { name: 'pipes' } }, 'to be "comma" or "brackets"'],
  [{ query: Name, queryStyles: { other: 'comma' } }, '"other" has a style, but is not in the schema'],
  [
    { query: schema({ properties: { a: anyOf(TEXT, Name.schema) } }), queryStyles: { a: 'comma' } },
    'Commas cannot spell',
  ],
  [{ path: '/{a}{b}' }, 'hold each {name} apart'],
  [{ path: '/{a}/:a' }, 'The path has {a} twice'],
])('the mistake %# in a contract is refused at the start', (fields, message) => {
  expect(() => connect(fields)).toThrow(message)
})

test.each([form, json, optional, multipart, lines, events])('%o says when the plugin did not run', (format) => {
  expect(() => format(Name.schema)).toThrow('the unplugin-jtd plugin did not run')
})
