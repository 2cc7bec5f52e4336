import { join } from 'node:path'
import { build } from 'esbuild'
import { Hono } from 'hono'
import { describe, expect, test } from 'vitest'
import { compile } from '../../src/compiler/index.ts'
import { skipsBrowser, useBrowser } from '../support/browser.ts'
import { Folder } from '../support/project.ts'
import { Name, Order, serveShop } from './shop.ts'

const PAGE = `
  import { createClient, defineApi } from 'unplugin-jtd/client'
  import Name from './name.js'
  import Order from './order.js'

  const api = defineApi({
    addOrder: { method: 'POST', path: '/orders', body: Order, responses: { 201: Order } },
    getFile: { method: 'GET', path: '/files/:name', responses: { 200: Name } },
    gone: { method: 'GET', path: '/gone', responses: { 200: Name } },
  })
  window.client = createClient(api, { baseUrl: '/api' })`

describe.skipIf(skipsBrowser)('in Chromium', () => {
  const open = useBrowser()

  test('the client calls Hono through a relative baseUrl', async () => {
    const moduleOf = ({ schema }) => compile(JSON.stringify(schema), { filename: 'sample.jtd.json' }).code
    const site = new Folder().write({ 'page.js': PAGE, 'name.js': moduleOf(Name), 'order.js': moduleOf(Order) })
    const runtime = join(import.meta.dirname, '../../runtime')
    const alias = { 'unplugin-jtd/client': `${runtime}/http/client.ts`, 'unplugin-jtd/runtime': `${runtime}/index.ts` }
    const { outputFiles } = await build({ entryPoints: [site.path('page.js')], bundle: true, write: false, alias })
    const app = new Hono()
      .get('/page.js', (context) => context.body(outputFiles[0].text, 200, { 'content-type': 'text/javascript' }))
      .get('/some/page', (context) => context.html('<!doctype html><script src="/page.js"></script>'))
    const page = await open(new URL('/some/page', await serveShop({}, app)).href)

    const seen = await page.evaluate(async () => {
      const { client } = window
      const { body } = await client.addOrder({ body: { id: 9007199254740993n, at: new Date(123), note: 'é' } })
      return {
        body,
        file: (await client.getFile({ params: { name: '../%2e%2e\\?#' } })).body,
        gone: await client.gone().catch((error) => `${error}`),
        aborted: await client.gone({ signal: AbortSignal.abort('enough') }).catch((reason) => reason),
      }
    })
    expect(seen).toEqual({
      body: { id: 9007199254740993n, at: new Date(123), note: 'é' },
      file: { name: '../%2e%2e\\?#' },
      gone: 'UndeclaredStatusError: gone (GET /gone) answered 404: Expected 200',
      aborted: 'enough',
    })
  })
})
