import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { createHandler } from '../../runtime/http/server.ts'
import { api, handlers, Name, ORDER_TEXT, schema, serveShop, TEXT } from './shop.ts'

const JSON_TYPE = { 'content-type': 'application/json' }
const at = (path, init = {}) => new Request(`http://localhost${path}`, { duplex: 'half', ...init })
const post = (body, headers = JSON_TYPE) => at('/orders', { method: 'POST', body, headers })
const bytes = (text) => new TextEncoder().encode(text)
const handle = createHandler(api, handlers)

async function problemOf(pending) {
  const response = await pending
  expect(response.headers.get('content-type')).toBe('application/problem+json')
  const problem = await response.json()
  expect(problem).toMatchObject({ type: 'about:blank', title: expect.any(String), status: response.status })
  return problem
}

describe('routing', () => {
  test('from the left, a fixed segment beats a parameter, in any order of routes', async () => {
    const paths = ['/:a/:b', '/:a/y', '/x/:b', '/é/y']
    for (const order of [paths, paths.toReversed()]) {
      const each = (make) => Object.fromEntries(order.map((path) => [path, make(path)]))
      const serve = createHandler(
        each((path) => ({ method: 'GET', path, responses: { 200: Name } })),
        each((name) => () => ({ status: 200, body: { name } })),
      )
      const reached = ['/q/q', '/q/y', '/x/y', '/é/y'].map(async (path) => (await (await serve(at(path))).json()).name)
      expect(await Promise.all(reached)).toEqual(paths)
    }
  })

  test.each(['/', '/nothing', '/files/', '/files/a/b', '/orders/', '/__proto__'])('%s is a 404', async (path) => {
    expect((await problemOf(handle(at(path)))).status).toBe(404)
  })

  test('a 405 says what is allowed', async () => {
    const response = await handle(at('/orders/1', { method: 'PUT' }))
    expect(response.headers.get('allow')).toBe('DELETE, GET, HEAD')
    expect((await problemOf(response)).status).toBe(405)
  })

  test('HEAD is GET without the body, unless it has a route of its own', async () => {
    const head = (path) => at(path, { method: 'HEAD' })
    const response = await handle(head('/files/é'))
    expect([response.status, response.headers.get('content-length'), response.body]).toEqual([200, '13', null])
    expect(await handle(head('/nothing'))).toMatchObject({ status: 404, body: null })
    const probe = { method: 'HEAD', path: '/files/:name', responses: { 204: null } }
    const serve = createHandler({ ...api, probe }, { ...handlers, probe: () => ({ status: 204 }) })
    expect((await serve(head('/files/a'))).status).toBe(204)
  })

  test.each(['/v1/api', 'v1/api/'])('basePath %s', async (basePath) => {
    const root = { method: 'GET', path: '/', responses: { 204: null } }
    const serve = createHandler({ ...api, root }, { ...handlers, root: () => ({ status: 204 }) }, { basePath })
    const paths = ['/v1/api/files/a', '/v1/api', '/v1/api/', '/files/a', '/v1/apis/files/a', '/v1']
    const statuses = await Promise.all(paths.map(async (path) => (await serve(at(path))).status))
    expect(statuses).toEqual([200, 204, 204, 404, 404, 404])
  })
})

describe('input', () => {
  test.each([
    [at('/orders/x'), 'params', ['id']],
    [at('/orders?limit=300'), 'query', ['limit']],
    [at('/orders?text=a&text=b'), 'query', ['text']],
    [at('/orders?__proto__=1'), 'query', ['__proto__']],
    [post(ORDER_TEXT.replace('"é😀"', '1')), 'body', ['note']],
    [post('{'), 'body', []],
    [post(new Uint8Array([34, 0xff, 34])), 'body', []],
    [post(undefined, {}), 'body', []],
  ])('400 %# has the part and the issues', async (request, part, path) => {
    expect(await problemOf(handle(request))).toMatchObject({ status: 400, in: part, issues: [{ path }] })
  })

  test.each(['/files/%', '/files/%E0%A4', '/orders?text=%zz', '/orders?text=%ff'])('%s is a 400', async (path) => {
    expect(await problemOf(handle(at(path)))).toMatchObject({ status: 400, detail: expect.stringMatching(/percent/) })
  })

  test('a long key does not come back with every issue', async () => {
    const addOrder = { ...api.addOrder, body: schema({ values: { elements: TEXT } }) }
    const body = JSON.stringify({ ['k'.repeat(100_000)]: Array(100).fill(0) })
    expect((await problemOf(createHandler({ addOrder }, handlers)(post(body)))).issues).toHaveLength(1)
  })

  test.each([
    [{ 'content-type': 'Application/JSON; charset="UTF-8"' }, 201],
    [{ 'content-type': 'application/merge-patch+json;v=1' }, 201],
    [{ 'content-type': 'application/json; charset=latin1' }, 415],
    [{ 'content-type': 'application/jsonp' }, 415],
    [{ 'content-type': 'text/plain; application/json' }, 415],
    [{ ...JSON_TYPE, 'content-encoding': 'gzip' }, 415],
    [{}, 415],
  ])('%j gives %i', async (headers, status) => {
    expect((await handle(post(bytes(ORDER_TEXT), headers))).status).toBe(status)
  })

  test.each([undefined, '5', '2000000'])('an endless body with Content-Length %s is a 413', async (length) => {
    let pulled = 0
    const pull = (stream) => stream.enqueue(new Uint8Array(65_536).fill(++pulled))
    const request = post(new ReadableStream({ pull }), { ...JSON_TYPE, ...(length && { 'content-length': length }) })
    expect(await problemOf(handle(request))).toMatchObject({ status: 413, detail: expect.stringContaining('1048576') })
    expect(pulled).toBeLessThan(length === '2000000' ? 2 : 20)
  })

  test("the limit holds behind Hono's server for Node, which has a reader of its own", async () => {
    const url = `${await serveShop({ maxBodyBytes: bytes(ORDER_TEXT).length })}/orders`
    const send = async (body) => (await fetch(url, { method: 'POST', headers: JSON_TYPE, body, duplex: 'half' })).status
    expect(await send(ORDER_TEXT)).toBe(201)
    expect(await send(`${ORDER_TEXT} `)).toBe(413)
    expect(await send(new Blob([ORDER_TEXT, ' ']).stream())).toBe(413)
  })

  test('the limit is an option, counted in bytes', async () => {
    const send = (maxBodyBytes) => createHandler(api, handlers, { maxBodyBytes })(post(ORDER_TEXT))
    const { length } = bytes(ORDER_TEXT)
    expect([(await send(length)).status, (await send(length - 1)).status]).toEqual([201, 413])
    expect(() => send('1mb')).toThrow('Expected maxBodyBytes to be a number of bytes, found "1mb"')
  })

  test('a handler may be a method, gets the request and the context, and sets headers', async () => {
    class Files {
      cookies = ['a=1', 'b=2']
      latestFile({ request, context }) {
        const headers = [
          ...this.cookies.map((cookie) => ['set-cookie', cookie]),
          ['content-length', '1'],
          ['etag', undefined],
        ]
        return { status: 200, body: { name: request.headers.get('who') + context }, headers }
      }
    }
    const serve = createHandler({ latestFile: api.latestFile }, new Files())
    const response = await serve(at('/files/latest', { headers: { who: 'me' } }), '!')
    expect(response.headers.getSetCookie()).toEqual(['a=1', 'b=2'])
    expect(['content-length', 'etag'].filter((name) => response.headers.has(name))).toEqual([])
    expect(await response.json()).toEqual({ name: 'me!' })
  })
})

describe('a 500', () => {
  const BARE = { type: 'about:blank', title: 'Internal Server Error', status: 500 }
  const fail = () => Promise.reject(new Error('secret'))

  test.each([
    [fail, 'secret'],
    [() => ({ status: 200, body: { name: 'a', secret: 1 } }), '"latestFile" returned an invalid body with 200: secret'],
    [() => ({ status: 418 }), 'a status that the route does not declare: 418'],
    [() => {}, 'does not declare: undefined'],
    [() => Response.json({ name: 'secret' }), 'a Response instead of'],
    [() => ({ status: 200, body: { name: 'a' }, headers: { a: 'secret\nb: c' } }), 'header'],
  ])('%# leaks nothing and reaches the hook', async (latestFile, message) => {
    const onError = vi.fn()
    const request = at('/files/latest')
    expect(await problemOf(createHandler(api, { ...handlers, latestFile }, { onError })(request))).toEqual(BARE)
    expect(onError.mock.calls).toEqual([[expect.any(Error), { route: 'latestFile', request }]])
    expect(onError.mock.calls[0][0].message).toContain(message)
  })

  test.each([undefined, fail, () => JSON.parse('')])('is logged when hook %# is absent or fails', async (onError) => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    onTestFinished(() => log.mockRestore())
    const serve = createHandler(api, { ...handlers, latestFile: fail }, { onError })
    expect(await problemOf(serve(at('/files/latest')))).toEqual(BARE)
    await vi.waitFor(() => expect(log).toHaveBeenCalledOnce())
    const [[logged]] = log.mock.calls
    expect((logged.errors?.[0] ?? logged).message).toBe('secret')
  })

  test('names a body that a middleware has read', async () => {
    const onError = vi.fn()
    const request = post(ORDER_TEXT)
    await request.text()
    expect(await problemOf(createHandler(api, handlers, { onError })(request))).toEqual(BARE)
    expect(onError.mock.calls[0][0].message).toContain('was read before')
  })
})

describe('a contract with a mistake', () => {
  test.each([
    [{ path: '/files/:other' }, '"getFile" has the same method and path'],
    [{ method: 'get' }, 'Expected method to be one of GET'],
    [{ path: 'a' }, 'Expected path to start with "/"'],
    [{ path: '/a/:id.json' }, 'Expected each segment'],
    [{ path: '/a/{id' }, 'Expected each segment'],
    [{ path: '/a/../b' }, 'Expected each segment'],
    [{ path: '//a' }, 'The path has an empty segment'],
    [{ path: '/a/:id/:id' }, 'The path has :id twice'],
    [{ path: '/a/:id', params: Name }, '"id" must be in both the path and params'],
    [{ params: Name }, '"name" must be in both'],
    [{ path: '/a/:id', params: schema({ properties: { id: { elements: TEXT } } }) }, 'A path cannot hold "id"'],
    [{ query: schema(TEXT) }, 'Expected query to describe an object'],
    [{ path: '/\ud800' }, 'Expected each segment'],
    [{ query: schema({ values: Name.schema }) }, 'A query cannot be a map of objects'],
    [{ query: schema({ properties: { a: { elements: Name.schema } } }) }, 'A query cannot hold "a", which is an array'],
    [{ query: schema({ properties: { 'a.b': Name.schema } }) }, 'A query cannot hold an object named "a.b"'],
    [{ query: schema({ properties: { a: Name.schema, 'a[name]': TEXT } }) }, 'A query cannot tell "a[name]" from'],
    [{ query: schema({ properties: { a: { properties: { 'b]': TEXT } } } }) }, 'A query cannot hold the key "b]"'],
    [{ query: Name.schema }, 'Expected query to be a schema object'],
    [{ querry: Name }, '"querry" is not a field'],
    [{ body: Name }, 'GET takes no body'],
    [{ responses: {} }, 'Expected responses to have a status'],
    [{ responses: { 204: Name } }, 'A 204 has no body'],
    [{ responses: { 99: null } }, 'Expected a status from 200 to 599'],
  ])('%# is refused at once', (change, message) => {
    const bad = { method: 'GET', path: '/a', responses: { 200: Name }, ...change }
    expect(() => createHandler({ ...api, bad }, { ...handlers, bad() {} })).toThrow(`Route "bad": ${message}`)
  })

  test.each(['getFile', 'constructor', 'toString'])('%s needs a handler', (name) => {
    expect(() => createHandler({ [name]: api.getFile }, {})).toThrow(`Route "${name}" has no handler`)
  })
})
