import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { createClient, InvalidReplyError, InvalidRequestError, NonJsonReplyError } from '../../runtime/http/client.ts'
import { createHandler } from '../../runtime/http/server.ts'
import { createSchema, JsonNumber } from '../../runtime/index.ts'
import { anyOf, text } from '../support/rules.ts'
import { answered, connect, problemOf } from './echo.ts'
import { BIG, DATE, Name, order, rejection, schema, TEXT } from './shop.ts'

const INT = { type: 'int32' }

describe('{name} in a path', () => {
  test.each([
    ['/files/{id}.json', { id: 'a.json/b' }, '/files/a.json%2Fb.json'],
    ['/compare/{base}...{head}', { base: 'v1...2', head: 'v1.3' }, '/compare/v1...2...v1.3'],
    ['/v1/{name}:cancel/:user-id', { name: 'a:b', 'user-id': 'é' }, '/v1/a%3Ab:cancel/%C3%A9'],
    ['/({a.b c})+[x]', { 'a.b c': '\n' }, '/(%0A)+%5Bx%5D'],
    ['/{id}.json', { id: 'x' }, '/x.json'],
    ['/files/{id}#link', { id: '1' }, '/files/1'],
  ])('%s', async (path, params, url) => {
    const { call, seen, sent } = connect({ path })
    await call({ params })
    expect([sent[0].url, seen[0].params]).toEqual([url, params])
  })

  test('a value arrives as it was sent, or is refused', async () => {
    const { call, seen } = connect({ path: '/{a}-{b}.{c}' })
    const value = fc.string({ unit: fc.constantFrom('-', '.', 'x', '/', '%'), maxLength: 3 })
    for (const params of fc.sample(fc.record({ a: value, b: value, c: value }), { seed: 1, numRuns: 300 })) {
      const error = await call({ params: { ...params } }).then(
        () => void expect(seen.at(-1).params).toEqual({ ...params }),
        (thrown) => thrown,
      )
      if (error) expect(error).toBeInstanceOf(InvalidRequestError)
    }
    expect(seen.length).toBeGreaterThan(20)
  })

  test('more fixed text wins in any order, and the client refuses a value that another route would take', async () => {
    const paths = ['/{id}', '/{id}.gz', '/{id}.tar.gz', '/all.tar.gz']
    for (const order of [paths, paths.toReversed()]) {
      const api = Object.fromEntries(order.map((path) => [path, { method: 'GET', path, responses: { 200: Name } }]))
      const handle = createHandler(
        api,
        Object.fromEntries(paths.map((name) => [name, () => ({ status: 200, body: { name } })])),
      )
      const reached = ['a', 'a.gz', 'a.tar.gz', 'all.tar.gz', '.gz'].map(
        async (id) => (await (await handle(new Request(`http://localhost/${id}`))).json()).name,
      )
      expect(await Promise.all(reached)).toEqual([...paths, '/{id}'])
      const error = await rejection(createClient(api)['/{id}']({ params: { id: 'a.gz' } }))
      expect(error.message).toContain('"/a.gz" is the path of /{id}.gz')
    }
  })

  test('a long near miss is turned away', async () => {
    const { send } = connect({ path: '/{a}-{b}-{c}-{d}.json' })
    expect((await send(`/${'a-'.repeat(200_000)}`)).status).toBe(404)
  })

  test('routes that differ by a label can each be called', async () => {
    const route = (path) => ({ method: 'GET', path, responses: { 204: null } })
    const fetch = vi.fn(() => new Response(null, { status: 204 }))
    const client = createClient({ link: route('/a/{id}#link'), file: route('/a/{name}') }, { fetch })
    await client.link({ params: { id: '1' } })
    await client.file({ params: { name: '2' } })
    expect(fetch.mock.calls.map(([url]) => url)).toEqual(['/a/1', '/a/2'])
  })
})

describe('queryStyles', () => {
  const query = schema({
    optionalProperties: {
      tags: { elements: TEXT },
      ids: { elements: BIG },
      near: { properties: { x: INT, name: TEXT } },
      one: TEXT,
    },
  })
  const styled = (style) => connect({ query, queryStyles: { tags: style, ids: style, near: style, one: style } })
  const value = { tags: ['a,b', '', 'c d+'], ids: [order.id], near: { x: 1, name: 'p,q' }, one: 'x,y' }

  test.each([
    ['comma', `/?tags=a%2Cb,,c%20d%2B&ids=${order.id}&near=x,1,name,p%2Cq&one=x%2Cy`],
    ['brackets', `/?tags[]=a%2Cb&tags[]=&tags[]=c%20d%2B&ids[]=${order.id}&near[x]=1&near[name]=p%2Cq&one=x%2Cy`],
  ])('%s makes the round trip', async (style, url) => {
    const { call, seen, sent } = styled(style)
    await call({ query: value })
    await call({ query: { tags: [] } })
    expect(sent.map((request) => request.url.replaceAll('%5B', '[').replaceAll('%5D', ']'))).toEqual([url, '/'])
    expect(seen.map((input) => input.query)).toEqual([value, {}])
  })

  test('a server takes encoded commas between numbers, and repeated keys', async () => {
    const { send, seen } = styled('comma')
    await send('/?ids=1%2C2&ids=3&tags=a+b,c&tags=d')
    expect(seen[0].query).toEqual({ ids: [1n, 2n, 3n], tags: ['a b', 'c', 'd'] })
    expect(await problemOf(send('/?near=x,1,name'))).toContain('400 query Invalid query: near: Expected object')
    expect(await problemOf(send('/?ids=1,%zz'))).toContain('malformed percent escape')
  })

  test('brackets index an array of objects, and take a union apart', async () => {
    const query = schema({
      properties: {
        rows: { elements: { properties: { id: INT, tags: { elements: TEXT } } } },
        made: anyOf(INT, { properties: { range: { properties: { gt: INT } } } }),
      },
    })
    const { call, seen, sent } = connect({ query, queryStyles: { rows: 'brackets' } })
    const value = {
      rows: [
        { id: 1, tags: ['a'] },
        { id: 2, tags: [] },
      ],
      made: { range: { gt: 5 } },
    }
    await call({ query: value })
    expect(decodeURI(sent[0].url)).toBe('/?rows[0][id]=1&rows[0][tags][]=a&rows[1][id]=2&made[range][gt]=5')
    expect(seen[0].query).toEqual(value)
  })
})

test('null is written just where a server reads it as null', async () => {
  const forms = [TEXT, INT, DATE, BIG, {}, { enum: ['a'] }, { enum: ['null'] }, { elements: TEXT }, { values: INT }]
  const more = [
    { ...TEXT, metadata: { as: 'bigint' } },
    anyOf(INT, TEXT),
    anyOf(INT, DATE),
    { discriminator: 'is', mapping: {} },
  ]
  for (const form of [...forms, ...more]) {
    const definitions = { form: { ...form, nullable: true } }
    const variant = { optionalProperties: { constructor: { ref: 'form' } } }
    const { call, send, seen } = connect({
      query: createSchema({ definitions, discriminator: 'is', mapping: { variant } }),
    })
    await send('/?is=variant&constructor=null')
    const isWritten = await call({ query: { is: 'variant', constructor: null } }).then(
      () => true,
      () => false,
    )
    expect(isWritten, JSON.stringify(form)).toBe(seen[0]?.query.constructor === null)
  }
})

describe('headers', () => {
  const headers = schema({
    properties: { 'api-key': text({ minLength: 3 }) },
    optionalProperties: {
      count: { type: 'uint8', metadata: { rules: { default: 7 } } },
      dry: { type: 'boolean' },
      since: DATE,
      id: BIG,
      price: { type: 'float64', metadata: { as: 'JsonNumber' } },
      ids: { elements: INT },
      tags: { elements: TEXT },
    },
  })

  test('typed values make the round trip, with the common headers, and others pass', async () => {
    const { call, seen } = connect({ headers }, { client: { headers: { 'Api-Key': '123', dry: 'true', other: 'a' } } })
    const typed = { since: order.at, id: order.id, price: JsonNumber.of('1.10'), ids: [1, 2], tags: ['a b', 'c'] }
    await call({ headers: typed })
    await call({ headers: { ids: [], count: 1 } })
    expect(seen[0].headers).toEqual({ 'api-key': '123', dry: true, count: 7, ...typed })
    expect(seen[0].request.headers.get('other')).toBe('a')
    expect(seen[1].headers).toEqual({ 'api-key': '123', dry: true, count: 1, ids: [] })
  })

  test.each([
    [{}, 'api-key: Missing property "api-key"'],
    [{ 'api-key': 'ab' }, 'api-key: Must be at least 3 characters'],
    [{ 'api-key': 'abc', count: 300 }, 'count: Expected uint8'],
    [{ 'api-key': 'abc', count: '007x' }, 'count: Expected uint8'],
    [{ 'api-key': 'abc', ids: ['x'] }, 'ids.0: Expected int32'],
    [{ 'api-key': 'abc', tags: ['a,b'] }, '"tags": a list cannot hold "a,b"'],
    [{ 'api-key': 'abc', tags: ['a', ''] }, '"tags": a list cannot hold ""'],
    [{ 'api-key': { a: 1 } }, 'api-key: Expected string'],
    [{ 'api-key': null }, 'api-key: Expected string'],
    [{ 'api-key': 'abc\r\nadmin: true' }, ''],
  ])('the client refuses %j and sends nothing', async (given, message) => {
    const { call, sent } = connect({ headers })
    const error = await rejection(call({ headers: given }))
    expect(error).toBeInstanceOf(InvalidRequestError)
    expect([error.message, sent]).toEqual([expect.stringContaining(`Invalid headers: ${message}`), []])
  })

  test('the server refuses them before it reads the body', async () => {
    const { send } = connect({ headers, body: Name })
    expect(await problemOf(send('/', { headers: { 'api-key': 'abc', ids: '1, x' }, body: '{' }))).toMatch(
      /^400 headers Invalid headers: ids.1/,
    )
  })
})

describe('classes of status', () => {
  const [Count, Flag] = [schema(INT), schema({ type: 'boolean' })]
  const responses = { 200: Name, 404: null, '4XX': Count, default: Flag }

  test.each([
    [200, { name: 'a' }],
    [404, undefined],
    [418, 1],
    [201, true],
    [503, false],
  ])('%i has the body of its most exact key', async (status, body) => {
    const { call } = connect({ responses }, { reply: () => ({ status, body }) })
    expect(await call()).toMatchObject({ status, body })
  })

  test('each is checked at both ends', async () => {
    expect(await rejection(answered(responses, 'true', { status: 400 }))).toBeInstanceOf(InvalidReplyError)
    expect((await rejection(answered({ '2XX': Name }, '', { status: 400 }))).message).toContain('Expected 2XX')
    for (const reply of [
      { status: 400, body: true },
      { status: 400.5, body: 1 },
      { status: '4XX', body: 1 },
    ]) {
      const { send, onError } = connect({ responses }, { reply: () => reply })
      expect([(await send('/')).status, onError.mock.calls.length]).toEqual([500, 1])
    }
  })
})

describe('onInvalidReply', () => {
  test('is told of a reply, which is then returned unchecked', async () => {
    const onInvalidReply = vi.fn()
    const options = { onInvalidReply }
    expect((await answered({ 200: Name }, '{"name":1}', {}, options)).body).toEqual({ name: 1 })
    expect(onInvalidReply.mock.calls).toEqual([[expect.any(InvalidReplyError)]])
    await answered({ 200: Name }, '{"name":"a"}', {}, options)
    await answered({ 200: Name }, '{"name":"a","more":1}', {}, { ...options, dropUnknownKeys: true })
    expect(await rejection(answered({ 200: Name }, '<html>', {}, options))).toBeInstanceOf(NonJsonReplyError)
    expect(onInvalidReply).toHaveBeenCalledOnce()
  })
})

test('dropUnknownKeys finds every one, also under a union', async () => {
  const Rows = schema({
    elements: anyOf({ properties: { a: INT } }, { properties: { b: { values: { properties: {} } } } }),
  })
  const row = '{"a":1,"x":1},{"__proto__":1,"b":{"__proto__":{"y":2}}}'
  const { body } = await answered({ 200: Rows }, `[${Array(100).fill(row)}]`, {}, { dropUnknownKeys: true })
  expect(JSON.stringify(body)).toBe(`[${Array(100).fill('{"a":1},{"b":{"__proto__":{}}}')}]`)
})

test('dropUnknownKeys needs only the members that a route asks of a schema', async () => {
  const { parse, safeParse, safeParseJson, stringify, schema: plain } = schema({ elements: Name.schema })
  const Rows = { parse, safeParse, safeParseJson, stringify, schema: plain }
  const text = JSON.stringify(Array(250).fill({ name: 'a', more: 1 }))
  const { body } = await answered({ 200: Rows }, text, {}, { dropUnknownKeys: true })
  expect(body).toEqual(Array(250).fill({ name: 'a' }))
})

describe('hooks', () => {
  const denied = () => new Response('no', { status: 401 })
  const bad = { headers: { 'content-type': 'application/json' }, body: '{' }
  const throwing = () => {
    throw denied()
  }

  test.each([denied, async () => denied(), throwing])('before %# answers ahead of the input', async (hook) => {
    const before = vi.fn(hook)
    const { handle, send, seen } = connect({ body: Name }, { server: { before } })
    const request = new Request('http://localhost/', { method: 'POST', ...bad })
    expect([(await handle(request, 'context')).status, request.bodyUsed, seen]).toEqual([401, false, []])
    expect((await send('/other')).status).toBe(404)
    expect(before.mock.calls).toEqual([[{ route: 'call', request, context: 'context' }]])
  })

  test('before lets a request through, unless it seems to mean otherwise', async () => {
    const statusWith = async (before) => (await connect({}, { server: { before } }).send('/')).status
    expect(await Promise.all([() => {}, () => false, () => ({ status: 401 })].map(statusWith))).toEqual([204, 204, 500])
  })

  test('onInvalid may answer for each refusal of input', async () => {
    const onInvalid = vi.fn((problem) =>
      problem.status === 400 ? Response.json(problem.in, { status: 422 }) : undefined,
    )
    const { send } = connect({ body: Name }, { server: { onInvalid } })
    const response = await send('/', bad)
    expect([response.status, await response.json()]).toEqual([422, 'body'])
    expect((await send('/', { body: 'text' })).status).toBe(415)
    expect(onInvalid.mock.calls.map(([, { route }]) => route)).toEqual(['call', 'call'])
  })

  test('a thrown Response is the answer, and no error', async () => {
    const { send, onError } = connect({}, { reply: throwing })
    expect([(await send('/')).status, onError.mock.calls]).toEqual([401, []])
  })

  test("another server's Response is no answer, when thrown or from onError", async () => {
    const other = () => fetch('data:,secret')
    const { send } = connect({}, { reply: async () => Promise.reject(await other()), server: { onError: other } })
    expect(await problemOf(send('/'))).toBe('500')
  })

  test('onError may answer, but cannot hold a 500 up', async () => {
    const statusWith = async (onError) =>
      (await connect({}, { reply: () => JSON.parse(''), server: { onError } }).send('/')).status
    const hooks = [denied, async () => denied(), throwing, () => new Promise(() => {})]
    expect(await Promise.all(hooks.map(statusWith))).toEqual([401, 401, 401, 500])
  })
})
