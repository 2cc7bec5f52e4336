import { createReadStream } from 'node:fs'
import { createServer } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test, vi } from 'vitest'
import { minified } from '../../bench/sizes.ts'
import { createClient, events, InvalidReplyError, lines, NetworkError, raw } from '../../runtime/http/client.ts'
import { listen } from './adapters/listen.ts'
import { all, answered, connect, connectBySocket } from './echo.ts'
import { Name, Order, order, rejection, schema } from './shop.ts'

const route = (format) => ({ method: 'GET', responses: { 200: format } })
const giving = (make) => ({ reply: (input) => ({ status: 200, body: make(input) }) })
const SSE = { headers: { 'content-type': 'text/event-stream; charset=utf-8' } }
const item = { name: 'a'.repeat(1000) }

/** A producer without end, and what became of it. */
function endless(value) {
  const state = { made: 0, isEnded: false }
  async function* make() {
    try {
      for (; ; state.made++) yield value
    } finally {
      state.isEnded = true
    }
  }
  return { state, make }
}

describe.each([
  ['raw', raw('text/plain'), item.name],
  ['lines', lines(Name), item],
  ['events', events(Name), item],
])('a %s reply', (_, format, value) => {
  test('is held back by a slow reader, and ended by one that leaves', async () => {
    const { state, make } = endless(value)
    const { call, onError } = await connectBySocket(route(format), giving(make))
    for await (const _item of (await call()).body) {
      // Once the buffers on the way are full, no more is made.
      for (let before = -1; before !== state.made; await sleep(100)) before = state.made
      break
    }
    expect(state.made).toBeLessThan(50_000)
    await vi.waitFor(() => expect(state.isEnded).toBe(true), 10_000)
    expect(onError).not.toHaveBeenCalled()
  })

  test('can be left before a read, during one, or by an abort', async () => {
    const cancel = vi.fn()
    const { call } = connect(
      route(format),
      giving(() => new ReadableStream({ cancel })),
    )
    await (await call()).body[Symbol.asyncIterator]().return()

    const { body } = await call()
    const reader = body.getReader?.()
    const waiting = reader ? reader.read() : body.next()
    await (reader ? reader.cancel() : body.return())
    expect((await waiting).done).toBe(true)

    const controller = new AbortController()
    const reading = all((await call({ signal: controller.signal })).body)
    controller.abort('Never mind')
    expect(await rejection(reading)).toBe('Never mind')
    await vi.waitFor(() => expect(cancel).toHaveBeenCalledTimes(3))
  })

  test('has its status before its first item', async () => {
    const { call } = await connectBySocket(
      route(format),
      giving(() => new ReadableStream()),
    )
    const { status, body } = await call()
    await body[Symbol.asyncIterator]().return()
    expect(status).toBe(200)
  })

  test('is ended for HEAD', async () => {
    const cancel = vi.fn()
    const response = await connect(
      route(format),
      giving(() => new ReadableStream({ cancel })),
    ).send('/', { method: 'HEAD' })
    expect([response.body, response.headers.get('content-type')]).toEqual([null, format.mediaType])
    await vi.waitFor(() => expect(cancel).toHaveBeenCalled())
  })

  test('fails if the connection is cut between two items', async () => {
    const baseUrl = await listen(
      createServer((request, response) => response.write(format.frame?.(item) ?? value, () => request.socket.end())),
    )
    const { body } = await createClient({ call: { path: '/', ...route(format) } }, { baseUrl }).call()
    expect(await rejection(all(body))).toMatchObject({ name: 'NetworkError', status: 200 })
  })

  test.each([0, 20])('fails at both ends if its producer does, after %i ms', async (delay) => {
    async function* make() {
      yield value
      if (delay) await sleep(delay)
      throw new Error('secret')
    }
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    const { call, onError } = await connectBySocket(route(format), giving(make))
    const error = await rejection(call().then(({ body }) => all(body)))
    log.mockRestore()
    expect([error.route, `${error.text}`.includes('secret')]).toEqual(['call', false])
    expect(onError.mock.calls).toEqual([[new Error('secret'), expect.objectContaining({ route: 'call' })]])
  })
})

test('a file that is missing or not sent is closed, and harms nothing', async () => {
  const files = []
  const reply = ({ request }) => {
    files.push(createReadStream(request.headers.get('file')))
    return { status: Number(request.headers.get('status')), body: files.at(-1) }
  }
  const { send } = connect(route(raw('text/plain')), { reply })
  await send('/', { method: 'HEAD', headers: { file: 'missing.txt', status: 200 } })
  const late = await send('/', { headers: { file: 'missing.txt', status: 200 } })
  expect((await send('/', { headers: { file: import.meta.filename, status: 201 } })).status).toBe(500)
  await vi.waitFor(() => expect(files.map(({ closed }) => closed)).toEqual([true, true, true]))
  expect((await rejection(late.text())).message).toBe('The reply was cut off')
})

test('a raw reply is not held to maxResponseBytes, and keeps its own headers', async () => {
  const reply = () => ({
    status: 200,
    body: new Blob(['abc'], { type: 'image/gif' }),
    headers: { 'content-length': '3' },
  })
  const { call, sent } = connect(
    { responses: { 200: raw('image/*'), 404: Name } },
    { reply, client: { maxResponseBytes: 1 } },
  )
  const { body, headers } = await call()
  expect([await new Response(body).text(), ...headers.values()]).toEqual(['abc', '3', 'image/gif'])
  expect(sent[0].headers.get('accept')).toBe('image/*,application/json')
})

describe.each([
  ['lines', lines, (json) => `${json}\n`],
  ['events', events, (json) => `data: ${json}\n\n`],
])('the items of %s', (_, format, frame) => {
  const read = async (texts, options) =>
    all((await answered({ 200: format(Name) }, texts.map(frame).join(''), SSE, options)).body)
  const good = '{"name":"a"}'

  test('make the round trip', async () => {
    const items = [order, { ...order, note: 'a\n\ndata: b\r\u2028' }]
    const { call, send } = connect(
      route(format(Order)),
      giving(() => items),
    )
    expect(await all((await call()).body)).toEqual(items)
    expect(await (await send('/')).text()).toBe(items.map((each) => frame(Order.stringify(each))).join(''))
  })

  test('are never sent if invalid, and the reader learns that the stream failed', async () => {
    const { send, onError } = connect(
      route(format(Name)),
      giving(() => [{ name: 'a' }, { name: 'b', secret: 1 }]),
    )
    let text = ''
    const reading = async () => {
      for await (const chunk of (await send('/')).body) text += Buffer.from(chunk)
    }
    expect((await rejection(reading())).message).toBe('The reply was cut off')
    expect(text).toBe(frame(good) + format(Name).unfinished)
    expect(onError.mock.calls[0][0].message).toContain('returned an invalid item with 200: secret: Unknown property')
    // A host may end such a stream as if all were well.
    await rejection(all((await answered({ 200: format(Name) }, text, SSE)).body))
  })

  test('are each checked as a reply is', async () => {
    const error = await rejection(read([good, '{"name":1}']))
    expect(error).toBeInstanceOf(InvalidReplyError)
    expect([error.message, error.text]).toEqual([
      expect.stringContaining('Item 2: name: Expected string'),
      '{"name":1}',
    ])
    expect(await read(['{"name":"a","b":1}'], { dropUnknownKeys: true })).toEqual([{ name: 'a' }])
    const onInvalidReply = vi.fn()
    expect(await read(['{"name":1}', good], { onInvalidReply })).toEqual([{ name: 1 }, { name: 'a' }])
    expect(onInvalidReply).toHaveBeenCalledOnce()
    expect((await rejection(read(['oops']))).name).toBe('NonJsonReplyError')
  })

  test('are each held to maxResponseBytes', async () => {
    expect(await read(Array(50).fill(good), { maxResponseBytes: 20 })).toHaveLength(50)
    const error = await rejection(read([good, `{"name":"${'a'.repeat(20)}"}`], { maxResponseBytes: 20 }))
    expect(`${error}`).toMatch(/^ReplyTooLargeError: .* Item 2: Expected at most 20 bytes/)
  })
})

describe('the format of events', () => {
  const Any = schema({})
  const byteByByte = (text) =>
    ReadableStream.from([...new TextEncoder().encode(text)].map((byte) => Uint8Array.of(byte)))
  const read = async (body, options, init = SSE) =>
    all((await answered({ 200: events(Any, options) }, body, init)).body)

  test.each([
    ['\ufeffdata: 1\n\ndata:2\r\rdata: "é"\r\n\r\n', [1, 2, 'é']],
    [': hello\n\nretry: 5\n\nid: 1\nevent: a\ndata: [1,\n: between\ndata\nother: x\ndata:  2]\n\n\n', [[1, 2]]],
    ['event: ping\n\ndata:\n\ndata : 1\n\ndata: 2\n\n: the end', [2]],
    ['', []],
  ])('%j, whole and byte by byte', async (text, items) => {
    expect([await read(text), await read(byteByByte(text))]).toEqual([items, items])
  })

  test.each(['data: 1\n', 'data: 1', 'da', 'event: a\n'])('a stream that ends in %j was cut off', async (text) => {
    expect(await rejection(read(`data: 1\n\n${text}`))).toBeInstanceOf(NetworkError)
  })

  test('lines of data count towards the limit together', async () => {
    const { body } = await answered({ 200: events(Any) }, 'data: 1\n'.repeat(20), SSE, { maxResponseBytes: 20 })
    expect((await rejection(all(body))).name).toBe('ReplyTooLargeError')
  })

  test.each(['<html>\n\n', '{"error":1}'])('%j under another label is no event stream', async (text) => {
    expect((await rejection(read(text, {}, {}))).message).toContain('Expected an event stream')
  })

  test('a stream with an end must reach it', async () => {
    expect(await read('data: 1\n\ndata: [DONE]\n\ndata: 2\n\n', { end: '[DONE]' })).toEqual([1])
    expect((await rejection(read('data: 1\n\n', { end: '[DONE]' }))).message).toContain('cut off before [DONE]')
  })

  test('a server writes names and ids, which stay text', async () => {
    const format = events(Name, { end: '[DONE]', name: () => 'named', id: ({ name }) => name })
    const { send, onError } = connect(
      route(format),
      giving(({ request }) => [{ name: new URL(request.url).searchParams.get('id') }]),
    )
    const response = await send('/?id=7')
    expect(response.headers.get('cache-control')).toBe('no-cache')
    expect(await response.text()).toBe('event: named\nid: 7\ndata: {"name":"7"}\n\ndata: [DONE]\n\n')
    await rejection((await send('/?id=7%0Adata: 1')).text())
    expect(onError.mock.calls[0][0].message).toContain("An event's id cannot be")
  })
})

test('each format shakes out when unused', async () => {
  const signs = {
    form: /urlencoded/,
    multipart: /boundary=/,
    raw: /duplex/,
    lines: /jsonl/,
    events: /event-stream/,
    optional: /isOptional:!0/,
  }
  const carried = async (names, entry = 'client') => {
    const code = await minified(`export { ${names} } from 'unplugin-jtd/${entry}'`)
    return Object.keys(signs).filter((name) => signs[name].test(code))
  }
  expect([await carried('createClient'), await carried('createHandler', 'server')]).toEqual([[], []])
  for (const name of Object.keys(signs)) expect(await carried(`createClient, ${name}`)).toEqual([name])
})
