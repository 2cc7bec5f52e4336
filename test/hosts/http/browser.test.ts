// Uploads and streams between Chromium and `createHandler`.
import { createHash } from 'node:crypto'
import { createAdaptorServer } from '@hono/node-server'
import { build } from 'esbuild'
import { describe, expect, test, vi } from 'vitest'
import { createHandler } from '../../../runtime/http/server.ts'
import { listen } from '../../http/adapters/listen.ts'
import { skipsBrowser, useBrowser } from '../../support/browser.ts'
import { api } from './fixtures/gallery.ts'

const PAGE = `
  import { createClient } from '../../../runtime/http/client.ts'
  import { api } from './fixtures/gallery.ts'
  window.client = createClient(api, { baseUrl: '/api' })`

const BIG = 9007199254740993n
const NAMES = [
  '"quoted".png',
  'two\r\nlines\n.png',
  'back\\slash\\.png',
  'ends\\',
  'é 日本 😀.png',
  'a; name="b".png',
  '100%.png',
]
const CHANGES = [
  { id: BIG, text: 'one\n\ndata: two\r' },
  { id: BIG + 1n, text: 'é 😀 \u2028' },
]

const sha256 = (bytes) => createHash('sha256').update(new Uint8Array(bytes)).digest('hex')
const wait = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds))

describe.skipIf(skipsBrowser)('in Chromium', () => {
  const open = useBrowser()

  async function pageWith(handlers, onError = undefined) {
    const stdin = { contents: PAGE, resolveDir: import.meta.dirname }
    const { outputFiles } = await build({ stdin, bundle: true, write: false })
    const unused = Object.fromEntries(Object.keys(api).map((name) => [name, vi.fn()]))
    const handle = createHandler(api, { ...unused, ...handlers }, { basePath: '/api', onError })
    const files = {
      '/': ['text/html', '<!doctype html><meta charset="utf-8"><script src="/page.js"></script>'],
      '/page.js': ['text/javascript', outputFiles[0].text],
    }
    const fetch = (request) => {
      const [type, text] = files[new URL(request.url).pathname] ?? []
      return type ? new Response(text, { headers: { 'content-type': type } }) : handle(request)
    }
    return open(await listen(createAdaptorServer({ fetch, overrideGlobalObjects: false })))
  }

  test("a multipart upload keeps its fields, bytes and file names, from the client and from the browser's FormData", async () => {
    const seen = []
    const page = await pageWith({
      async upload({ body: { photos, ...fields } }) {
        const files = photos.map(async (file) => [file.name, file.type, [...new Uint8Array(await file.arrayBuffer())]])
        seen.push({ fields, files: await Promise.all(files) })
        return { status: 204 }
      },
    })
    const statuses = await page.evaluate(
      async ([names, id]) => {
        const photos = names.map(
          (name, index) => new File([Uint8Array.of(index, 13, 10, 255)], name, { type: 'image/png' }),
        )
        const form = new FormData()
        form.append('id', id)
        form.append('text', 'é\r\n"')
        for (const photo of photos) form.append('photos', photo)
        const ours = await window.client.upload({ body: { id, text: 'é\n"', photos } })
        return [ours.status, (await fetch('/api/photos', { method: 'POST', body: form })).status]
      },
      [NAMES, BIG],
    )
    expect(statuses).toEqual([204, 204])
    const files = NAMES.map((name, index) => [name, 'image/png', [index, 13, 10, 255]])
    expect(seen).toEqual([
      { fields: { id: BIG, text: 'é\n"' }, files },
      { fields: { id: BIG, text: 'é\r\n"' }, files },
    ])
  })

  test('raw bytes go up and come down whole, and too many are refused', async () => {
    let stored = new Blob()
    const page = await pageWith({
      async store({ body, request }) {
        stored = new Blob([await new Response(body).arrayBuffer()], { type: request.headers.get('content-type') })
        return { status: 204 }
      },
      download: () => ({ status: 200, body: stored.stream(), headers: { 'content-type': stored.type } }),
    })
    const seen = await page.evaluate(async () => {
      const hash = async (bytes) =>
        [...new Uint8Array(await crypto.subtle.digest('SHA-256', bytes))]
          .map((byte) => byte.toString(16).padStart(2, '0'))
          .join('')
      const bytes = Uint8Array.from({ length: 3_000_000 }, (_, index) => index % 251)
      const blob = new Blob([bytes], { type: 'image/webp' })
      await window.client.store({ body: blob })
      const { headers, body } = await window.client.download()
      return {
        sent: await hash(bytes),
        received: await hash(await new Response(body).arrayBuffer()),
        type: headers.get('content-type'),
        tooMany: (await window.client.store({ body: new Blob([blob, blob], { type: blob.type }) })).status,
      }
    })
    const hash = sha256(await stored.arrayBuffer())
    expect(seen).toEqual({ sent: hash, received: hash, type: 'image/webp', tooMany: 413 })
  })

  test('the client reads each event as it comes', async () => {
    let acknowledge = () => {}
    async function* changes() {
      for (const change of CHANGES) {
        const isRead = new Promise((resolve) => (acknowledge = resolve))
        yield change
        await isRead
      }
    }
    const page = await pageWith({ watch: () => ({ status: 200, body: changes() }) })
    await page.exposeFunction('acknowledge', () => acknowledge())
    const seen = await page.evaluate(async () => {
      const items = []
      for await (const item of (await window.client.watch()).body) {
        items.push(item)
        await window.acknowledge()
      }
      return items
    })
    expect(seen).toEqual(CHANGES)
  })

  test('an EventSource reads their names, ids and data', async () => {
    const page = await pageWith({ watch: () => ({ status: 200, body: CHANGES }) })
    const seen = await page.evaluate(
      () =>
        new Promise((resolve) => {
          const source = new EventSource('/api/changes')
          const items = []
          source.addEventListener('change', ({ lastEventId, data }) => items.push([lastEventId, JSON.parse(data).text]))
          source.onerror = () => {
            source.close()
            resolve(items)
          }
        }),
    )
    expect(seen).toEqual(CHANGES.map(({ id, text }) => [`${id}`, text]))
  })

  test('a stream whose producer fails is an error', async () => {
    async function* changes() {
      yield CHANGES[0]
      await wait(200)
      throw new Error('Lost')
    }
    const onError = vi.fn()
    const page = await pageWith({ watch: () => ({ status: 200, body: changes() }) }, onError)
    const seen = await page.evaluate(async () => {
      const items = []
      try {
        for await (const item of (await window.client.watch()).body) items.push(item)
      } catch (error) {
        items.push(error.name)
      }
      return items
    })
    expect(seen).toEqual([CHANGES[0], 'NetworkError'])
    expect(onError.mock.calls[0][0].message).toBe('Lost')
  })

  test.each([
    [
      'a break',
      async () => {
        for await (const _ of (await window.client.watch()).body) break
      },
    ],
    [
      'an abort',
      async () => {
        const controller = new AbortController()
        await window.client.watch({ signal: controller.signal })
        controller.abort()
      },
    ],
    [
      'closing an EventSource',
      () =>
        new Promise((resolve) => {
          const source = new EventSource('/api/changes')
          source.addEventListener('change', () => resolve(source.close()))
        }),
    ],
    ['cancelling a download', async () => (await window.client.download()).body.cancel()],
  ])('%s ends the producer', async (_name, leave) => {
    const ended = vi.fn()
    async function* endless(item) {
      try {
        for (;;) yield await wait(10).then(() => item)
      } finally {
        ended()
      }
    }
    const onError = vi.fn()
    const page = await pageWith(
      {
        watch: () => ({ status: 200, body: endless(CHANGES[0]) }),
        download: () => ({
          status: 200,
          body: endless(new Uint8Array(2048)),
          headers: { 'content-type': 'image/png' },
        }),
      },
      onError,
    )
    await page.evaluate(leave)
    await vi.waitFor(() => expect(ended).toHaveBeenCalledOnce(), { timeout: 15_000 })
    expect(onError).not.toHaveBeenCalled()
  })
})
