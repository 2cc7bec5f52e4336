// `npm run bench:http-streams [RUNTIME]`: peak memory at both ends of a 1 GB body, each in a process of its own.
// Plain JavaScript, so that no loader adds to the peak. RUNTIME is a command such as `bun` or `deno run -A`.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { createClient, events, lines, raw } from 'unplugin-jtd/client'
import { createSchema } from 'unplugin-jtd/runtime'
import { createHandler } from 'unplugin-jtd/server'

const SIZE = 2 ** 30
const CHUNK = 2 ** 16
const Item = createSchema({
  properties: { id: { type: 'uint32' }, text: { type: 'string' }, tags: { elements: { type: 'string' } } },
})
const Count = createSchema({ type: 'float64' })
const bytes = raw('application/octet-stream', { maxBytes: SIZE })

const api = {
  raw: { method: 'GET', path: '/raw', responses: { 200: bytes } },
  lines: { method: 'GET', path: '/lines', responses: { 200: lines(Item) } },
  events: { method: 'GET', path: '/events', responses: { 200: events(Item) } },
  upload: { method: 'PUT', path: '/upload', body: bytes, responses: { 200: Count } },
  peak: { method: 'GET', path: '/peak', responses: { 200: Count } },
}

/** Fresh buffers, as a file gives them. */
async function* chunks() {
  for (let sent = 0; sent < SIZE; sent += CHUNK) yield new Uint8Array(CHUNK).fill(1)
}

/** Each takes just over 1 KB. */
const ITEMS = SIZE / 1024
async function* items() {
  for (let id = 0; id < ITEMS; id++) yield { id, text: `entry ${id} at the café `.padEnd(990, '.'), tags: ['a', 'b'] }
}

async function total(source, sizeOf) {
  let sum = 0
  for await (const each of source) sum += sizeOf(each)
  return sum
}

const lengthOf = (chunk) => chunk.length
const peak = () => process.resourceUsage().maxRSS / 1024

const BODIES = { raw: chunks, lines: items, events: items, upload: (body) => total(body, lengthOf), peak }

/** Each starts a server on a free port, and gives the port. */
const HOSTS = {
  async createHandler() {
    const handlers = Object.entries(BODIES).map(([name, make]) => [
      name,
      async ({ body }) => ({ status: 200, body: await make(body) }),
    ])
    const fetch = createHandler(api, Object.fromEntries(handlers))
    const at = { hostname: '127.0.0.1', port: 0 }
    if (globalThis.Bun) return globalThis.Bun.serve({ ...at, fetch, maxRequestBodySize: 2 * SIZE }).port
    if (globalThis.Deno) return globalThis.Deno.serve({ ...at, onListen() {} }, fetch).addr.port
    const { serve } = await import('@hono/node-server')
    return portOf(serve({ ...at, fetch }))
  },
  async Express() {
    const [{ default: express }, { validate }] = await Promise.all([import('express'), import('unplugin-jtd/express')])
    const app = express()
    for (const [name, route] of Object.entries(api)) {
      const handler = async ({ body }, response) => response.json(await BODIES[name](body))
      app[route.method.toLowerCase()](route.path, validate(route), handler)
    }
    return portOf(app.listen(0, '127.0.0.1'))
  },
  async Fastify() {
    const [{ default: Fastify }, { fromRoute, jtd }] = await Promise.all([
      import('fastify'),
      import('unplugin-jtd/fastify'),
    ])
    const app = await Fastify().register(jtd)
    for (const [name, route] of Object.entries(api)) {
      app.route({ ...fromRoute(route), handler: async ({ body }) => BODIES[name](body) })
    }
    await app.listen({ host: '127.0.0.1', port: 0 })
    return app.server.address().port
  },
}

async function portOf(server) {
  await once(server, 'listening')
  return server.address().port
}

/** Each makes a call, and says whether all of the body arrived. */
const CALLS = {
  'raw reply': async (client) => (await total((await client.raw()).body, lengthOf)) === SIZE,
  'lines reply': async (client) => (await total((await client.lines()).body, () => 1)) === ITEMS,
  'events reply': async (client) => (await total((await client.events()).body, () => 1)) === ITEMS,
  'raw upload': async (client) => (await client.upload({ body: chunks() })).body === SIZE,
}

async function call(name, port) {
  const client = createClient(api, { baseUrl: `http://127.0.0.1:${port}` })
  const start = performance.now()
  if (!(await CALLS[name](client))) throw new Error(`Part of the ${name} was lost`)
  return {
    seconds: +((performance.now() - start) / 1000).toFixed(1),
    'server MB': Math.round((await client.peak()).body),
    'client MB': Math.round(peak()),
  }
}

async function measure([command, ...flags], host, body) {
  const script = [...flags, import.meta.filename]
  const server = spawn(command, [...script, '--serve', host], { stdio: ['ignore', 'pipe', 'inherit'] })
  try {
    const [port] = await once(createInterface(server.stdout), 'line')
    return { host, body, ...JSON.parse(execFileSync(command, [...script, '--call', body, port])) }
  } finally {
    server.kill()
  }
}

const given = process.argv.slice(2)
if (given[0] === '--serve') console.log(`${await HOSTS[given[1]]()}`)
else if (given[0] === '--call') console.log(JSON.stringify(await call(given[1], given[2])))
else {
  const [runtime, hosts] = given.length ? [given, ['createHandler']] : [[process.execPath], Object.keys(HOSTS)]
  const rows = []
  for (const host of hosts) for (const body of Object.keys(CALLS)) rows.push(await measure(runtime, host, body))
  console.table(rows)
}
