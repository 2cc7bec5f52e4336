// Every kind of reply, on createHandler and on each version of Express and Fastify.
import { Readable } from 'node:stream'
import { describe, expect, test, vi } from 'vitest'
import { createClient, events, lines, raw } from '../../../runtime/http/client.ts'
import { SERVERS } from '../../http/adapters/every-server.ts'
import { Entry, entry, Failure, Note, note } from '../../http/adapters/ledger.ts'

const get = (path, responses) => ({ method: 'GET', path, responses })
const api = {
  classes: get('/classes', { 200: Entry, 404: Note, 409: null, '4XX': Failure, 502: raw('text/html'), default: Entry }),
  download: get('/download', { 200: raw('image/*'), 404: Failure }),
  list: get('/list', { '2XX': lines(Entry) }),
  watch: get('/watch', { 200: events(Entry, { end: '[DONE]', name: () => 'entry' }) }),
}
const failure = { reason: 'No' }
const wait = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds))

describe.each(Object.entries(SERVERS))('%s', (_name, start) => {
  /** `answer` sets the next reply, and gives the client. */
  async function serve() {
    let reply = {}
    const errors = []
    const url = await start(
      api,
      () => reply,
      (error) => void errors.push(error),
    )
    const client = createClient(api, { baseUrl: url })
    const answer = (status, body, headers) => {
      reply = { status, body, headers }
      return client
    }
    return { url, errors, answer }
  }

  test('a status wins over its class, and a class over default', async () => {
    const { url, answer } = await serve()
    for (const [status, body] of [[200, entry], [404, note], [409], [418, failure], [503, entry]]) {
      expect(await answer(status, body).classes()).toMatchObject({ status, body })
    }
    expect(await new Response((await answer(502, '<p>').classes()).body).text()).toBe('<p>')
    for (const status of [404, 418, 502, 503]) {
      answer(status, { secret: 'hunter2' })
      const response = await fetch(`${url}/classes`)
      expect([response.status, (await response.text()).includes('hunter2')]).toEqual([500, false])
    }
  })

  test('a raw reply is sent from any source, with its type', async () => {
    const { url, answer } = await serve()
    const png = { 'content-type': 'image/png' }
    const sources = [
      [new Blob(['pixels'], { type: 'image/png' })],
      ['pixels', png],
      [new TextEncoder().encode('pixels').buffer, png],
      [Readable.from(['pix', Buffer.from('els')]), png],
      [new Blob(['pixels']).stream(), png],
    ]
    for (const source of sources) {
      const { headers, body } = await answer(200, ...source).download()
      expect([headers.get('content-type'), await new Response(body).text()]).toEqual(['image/png', 'pixels'])
    }
    expect(await answer(404, failure).download()).toMatchObject({ body: failure })
    answer(200, 'pixels')
    expect((await fetch(`${url}/download`)).status).toBe(500)
  })

  test('items are framed, and HEAD lets go of their source', async () => {
    const { url, answer } = await serve()
    const text = Entry.stringify(entry)
    for (const [path, type, expected] of [
      ['/list', 'application/jsonl', `${text}\n${text}\n`],
      ['/watch', 'text/event-stream', `${`event: entry\ndata: ${text}\n\n`.repeat(2)}data: [DONE]\n\n`],
    ]) {
      answer(200, [entry, entry])
      const response = await fetch(url + path)
      expect([response.headers.get('content-type'), await response.text()]).toEqual([type, expected])
      const cancel = vi.fn()
      answer(200, new ReadableStream({ cancel }))
      expect((await fetch(url + path, { method: 'HEAD' })).headers.get('content-type')).toBe(type)
      expect(cancel).toHaveBeenCalled()
    }
  })

  test('an item that breaks its schema cuts the stream off, and is reported', async () => {
    const { errors, answer } = await serve()
    async function* items() {
      yield entry
      await wait(10)
      yield { ...entry, at: 'hunter2' }
    }
    const { body } = await answer(200, items()).list()
    const read = []
    await expect(async () => {
      for await (const item of body) read.push(item)
    }).rejects.toThrow()
    expect(read).toEqual([entry])
    await vi.waitFor(() => expect(errors[0].message).toContain('an invalid item with 200'), { interval: 5 })
  })

  test('the headers do not wait for an item, and a reader that leaves ends the producer', async () => {
    const { errors, answer } = await serve()
    const cancel = vi.fn()
    const { body } = await answer(200, new ReadableStream({ cancel })).watch()
    await body[Symbol.asyncIterator]().return()
    await vi.waitFor(() => expect(cancel).toHaveBeenCalled(), { interval: 5 })
    expect(errors).toEqual([])
  })

  test('a slow reader holds the producer back', async () => {
    const { answer } = await serve()
    const megabyte = new Uint8Array(2 ** 20)
    let made = 0
    function* chunks() {
      while (++made < 200) yield megabyte
    }
    const { body } = await answer(200, chunks(), { 'content-type': 'image/png' }).download()
    await wait(30)
    expect(made).toBeLessThan(50)
    await body.cancel()
  })
})
