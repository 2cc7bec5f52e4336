import { once } from 'node:events'
import { serve } from '@hono/node-server'
import { expect, onTestFinished, test } from 'vitest'
import { createClient } from '../../../runtime/http/client.ts'
import { createHandler, toOpenApi } from '../../../runtime/http/server.ts'
import { Sampler } from '../../../src/tools/sample/sampler.ts'
import { importApi } from '../../support/openapi.ts'
import { succeed } from '../../support/process.ts'
import { Folder } from '../../support/project.ts'
import { describeShared } from '../../support/shared.ts'
import { convert, sharedDocument } from './convert.ts'

/** openapi-typescript needs TypeScript 5's API, so these are installed apart. */
const PEERS = ['openapi-fetch@0.17.0', 'openapi-typescript@7.13.0', 'typescript@5.9.3']

const BYTES = 'some bytes'

/** A sample that passes a test. A path cannot hold empty text, and a query drops an empty array. */
function sampleOf(part, seed, test = () => true) {
  if (!part) return undefined
  if (part.kind === 'raw') return BYTES
  const sampler = new Sampler((part.content ?? part).schema, seed)
  return Array.from({ length: 50 }, () => sampler.next()).find(test)
}

const isFilled = (fields) => Object.values(fields).every((value) => /[^.]/.test(value))

/** What is sent to a route, and what it answers. */
function exchangeOf(route, name) {
  const names = [...route.path.matchAll(/\{(.*?)\}/g)].map(([, name]) => [name, 'a b/c'])
  const status = Object.keys(route.responses).find((status) => status.startsWith('2'))
  const input = {
    params: sampleOf(route.params, name, isFilled) ?? (names.length ? Object.fromEntries(names) : undefined),
    query: sampleOf(route.query, name, isFilled),
    headers: sampleOf(route.headers, name, (fields) => Object.values(fields).every((text) => /^\w+$/.test(text))),
    body: sampleOf(route.body, name),
  }
  return { input, reply: { status: Number(status), body: sampleOf(route.responses[status], name) } }
}

const read = (body) => (body instanceof ReadableStream ? new Response(body).text() : body)

async function listen(api, exchanges) {
  const received = {}
  const handlerFor = (name) => async (input) => {
    const { params, query, headers, body } = input
    received[name] = { params, query, headers, body: await read(body) }
    return exchanges[name].reply
  }
  const fetch = createHandler(api, Object.fromEntries(Object.keys(api).map((name) => [name, handlerFor(name)])))
  const server = serve({ fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false })
  onTestFinished(() => server.close())
  await once(server, 'listening')
  return { baseUrl: `http://127.0.0.1:${server.address().port}`, received }
}

/** A typed call of each route through openapi-fetch. */
function programFor(api, exchanges, baseUrl) {
  const calls = Object.entries(api).map(([name, { method, path, body: format, responses }]) => {
    const { input, reply } = exchanges[name]
    const init = { params: { path: input.params, query: input.query, header: input.headers }, body: input.body }
    if (format?.kind === 'raw') init.headers = { 'content-type': format.mediaType }
    if (responses[reply.status]?.kind === 'raw' || !responses[reply.status]) init.parseAs = 'text'
    const serializer = format?.kind === 'raw' ? 'bodySerializer: (body) => body, ' : ''
    return `report('${name}', await client.${method}('${path}', { ${serializer}${JSON.stringify(init).slice(1)}))`
  })
  return `import createClient from 'openapi-fetch'
    import type { paths } from './paths.js'
    const client = createClient<paths>({ baseUrl: '${baseUrl}' })
    const replies: Record<string, unknown> = {}
    function report(name: string, { response, data, error }: { response: Response; data?: unknown; error?: unknown }) {
      replies[name] = { status: response.status, body: error ?? (data === '' && !response.headers.has('content-type') ? undefined : data) }
    }
    ${calls.join('\n')}
    console.log(JSON.stringify(replies))`
}

const pick = (exchanges, part) => Object.fromEntries(Object.entries(exchanges).map(([name, one]) => [name, one[part]]))

describeShared('over loopback', () => {
  test.each(['petstore.yaml', 'realworld.yaml', 'museum.yaml'])(
    'both clients call every operation of %s',
    async (file) => {
      const project = await convert(sharedDocument(file))
      const { api } = await importApi(project.path('src/api/api.ts'))
      const exchanges = Object.fromEntries(Object.entries(api).map(([name, route]) => [name, exchangeOf(route, name)]))

      const ours = await listen(api, exchanges)
      const client = createClient(api, { baseUrl: ours.baseUrl })
      for (const [name, { input, reply }] of Object.entries(exchanges)) {
        const { status, body } = await client[name](input)
        expect({ status, body: await read(body) }, name).toEqual(reply)
      }
      expect(ours.received).toEqual(pick(exchanges, 'input'))

      const theirs = await listen(api, exchanges)
      const other = new Folder().write({
        'package.json': { type: 'module' },
        'openapi.json': toOpenApi(api, { title: file, version: '1' }),
        'main.ts': programFor(api, exchanges, theirs.baseUrl),
      })
      await succeed(other.run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...PEERS))
      await succeed(other.run('openapi-typescript', 'openapi.json', '--output', 'paths.ts'))
      await succeed(other.run('tsc', '--strict', '--skipLibCheck', '--module', 'nodenext', 'main.ts'))
      expect(JSON.parse(await succeed(other.run('node', 'main.js')))).toEqual(pick(exchanges, 'reply'))
      expect(theirs.received).toEqual(pick(exchanges, 'input'))
    },
  )
})
