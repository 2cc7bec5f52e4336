import { expect, test } from 'vitest'
import { SAME, typeCheck } from '../support/tsc.ts'

const SCHEMAS = {
  'user.jtd.json': {
    properties: {
      id: { type: 'string', metadata: { as: 'bigint' } },
      at: { type: 'timestamp', metadata: { as: 'Date' } },
    },
  },
  'id.jtd.json': { properties: { id: { type: 'uint32' } } },
  'flags.jtd.json': { optionalProperties: { dry: { type: 'boolean' } } },
}

const IMPORTS = `
  import { createClient, defineApi, type Reply } from 'unplugin-jtd/client'
  import { createHandler, type Handlers, toOpenApi } from 'unplugin-jtd/server'
  import { Flags } from './flags.jtd.json'
  import { Id } from './id.jtd.json'
  import { User } from './user.jtd.json'
  ${SAME}
  declare const user: User`

const API = `
  const api = defineApi({
    get: { method: 'GET', path: '/users/:id', params: Id, responses: { 200: User, 404: Id } },
    add: { method: 'POST', path: '/users', query: Flags, body: User, responses: { 201: User, '204': null } },
    list: { method: 'GET', path: '/users', query: Flags, responses: { 200: User } },
    find: { method: 'GET', path: '/find', query: Id, responses: { 200: User } },
    file: { method: 'GET', path: '/users/:id/files/:name', responses: { 204: null } },
  })
  const client = createClient(api)
  declare const handlers: Handlers<typeof api>`

const check = (code, options = {}) => typeCheck({ ...SCHEMAS, 'main.ts': `${IMPORTS}\n${code}` }, options)

test.each([{}, { exactOptionalPropertyTypes: true }])('what must compile, with %j', (options) => {
  const code = `${API}
    const reply = await client.get({ params: { id: 7 }, signal: AbortSignal.timeout(1), headers: { a: 'b' } })
    same<typeof reply.status, 200 | 404>(true)
    same<typeof reply, Reply<typeof api.get>>(true)
    if (reply.status === 200) same<typeof reply.body, User>(true)
    else same<typeof reply.body, Id>(true)
    const added = await client.add({ body: user })
    if (added.status === 204) same<typeof added.body, undefined>(true)
    await client.list()
    await client.file({ params: { id: '1', name: 'a' } })
    createClient(api, { baseUrl: new URL('http://localhost'), fetch, headers: async (route) => ({ route }) })

    const handle: (request: Request) => Promise<Response> = createHandler(api, {
      get: async ({ params }) => (params.id > 0 ? { status: 200, body: user } : { status: 404, body: params }),
      add: ({ body, query }) => (query.dry ? { status: 204 } : { status: 201, body, headers: { a: 'b' } }),
      list: async () => ({ status: 200, body: user }),
      find({ params, query, body, request }) {
        same<[typeof params, typeof query, typeof body, typeof request], [undefined, Id, undefined, Request]>(true)
        return { status: 200, body: user }
      },
      async file({ params }) {
        same<typeof params, { id: string; name: string }>(true)
        return { status: 204 }
      },
    })
    const withUser = createHandler<typeof api, User>(api, { ...handlers, list: ({ context }) => ({ status: 200, body: context }) })
    same<Parameters<typeof withUser>[1], User>(true)
    toOpenApi(defineApi({ ...api, more: { method: 'PUT', path: '/users', tags: ['a'], responses: { 204: null } } }), { title: '', version: '' })`
  expect(check(code, options)).toBe('')
})

test('what must not compile', () => {
  const route = (fields) => `defineApi({ a: { method: 'GET', responses: { 200: User }, ${fields} } })`
  const handler = (field) => `createHandler(api, { ...handlers, ${field} })`
  const mistakes = [
    'client.get()',
    'client.get({})',
    "client.get({ params: { id: '7' } })",
    'client.get({ params: { id: 7, more: 1 } })',
    'client.get({ params: { id: 7 }, body: user })',
    'client.get({ params: { id: 7 }, query: { dry: true } })',
    'client.list({ params: { id: 7 } })',
    'client.list({ query: { dry: 1 } })',
    'client.list({ query: { wet: true } })',
    'client.find()',
    'client.add({})',
    'client.add({ body: { id: 1, at: new Date() } })',
    "client.file({ params: { id: '1' } })",
    "client.file({ params: { id: 1, name: 'a' } })",
    'client.nothing()',
    'void (await client.get({ params: { id: 7 } })).body.at',
    'void ((await client.list()).status === 404)',
    'createHandler(api, { get: handlers.get })',
    handler('more: handlers.get'),
    handler('get: () => ({ status: 201, body: user })'),
    handler('get: () => ({ status: 404, body: user })'),
    handler('get: () => ({ status: 200 })'),
    handler('add: () => ({ status: 204, body: user })'),
    route("path: 'users'"),
    route("path: '/users/:name', params: Id"),
    route("path: '/users', params: Id"),
    route("path: '/users/:id/:more', params: Id"),
    route("path: '/users', body: User"),
    route("path: '/users', querry: Flags"),
    route("path: '/users', query: Flags.schema"),
    "defineApi({ ...api, twin: { method: 'GET', path: '/users/:other', responses: { 200: User } } })",
  ]
  expect(check(`${API}\n${mistakes.map((line) => `// @ts-expect-error\n${line};`).join('\n')}`)).toBe('')
})

test('the compiler spells out a mistake in a contract', () => {
  const printed = check(`defineApi({
    a: { method: 'GET', path: '/a/:x', responses: { 204: null } },
    b: { method: 'GET', path: '/a/:y', responses: { 204: null } },
    c: { method: 'GET', path: '/c', params: Id, responses: { 204: null } },
  })`)
  expect(printed).toContain('a has the same method and path')
  expect(printed).toContain('id must be in both the path and params')
})

test('a contract of 200 routes', () => {
  const each = (write) => Array.from({ length: 200 }, (_, index) => write(index)).join('\n')
  const fields = 'params: Id, query: Flags, body: User, responses: { 200: User, 404: Id, 204: null }'
  const code = `
    const api = defineApi({ ${each((n) => `r${n}: { method: 'PUT', path: '/v1/things${n}/:id/parts', ${fields} },`)} })
    createHandler(api, { ${each((n) => `r${n}: async ({ body }) => ({ status: 200, body }),`)} })
    const client = createClient(api)
    ${each((n) => `{ const reply = await client.r${n}({ params: { id: 1 }, body: user }); if (reply.status === 200) same<typeof reply.body, User>(true) }`)}
    // @ts-expect-error
    client.r199({ params: { id: '1' }, body: user })`
  expect(check(code)).toBe('')
})

const FULLER = `
  import { defineRoute, events, form, json, lines, multipart, optional, raw, type Route } from 'unplugin-jtd/client'
  import { Labels } from './labels.jtd.json'
  import { Empty } from './empty.jtd.json'
  import { Page } from './page.jtd.json'
  const rename = defineRoute({
    method: 'PATCH',
    path: '/files/{name}.{ext}/:version#label',
    query: Page,
    queryStyles: { size: 'comma' },
    headers: Id,
    body: optional(User),
    responses: { 200: User, 404: null, '4XX': Id, default: Flags },
  })
  const api = defineApi({
    rename,
    twin: { method: 'PATCH', path: '/files/{a}.{b}/{c}', body: json(Page, 'a/b'), responses: { 204: null } },
    logIn: { method: 'POST', path: '/session', body: form(Page), responses: { 200: Page } },
    upload: { method: 'POST', path: '/files', body: multipart(Id, { files: ['photo'], optionalFiles: ['more'] }), responses: { 204: null } },
    bare: { method: 'PUT', path: '/files', body: optional(multipart(Empty, { files: ['photo'] })), responses: { 204: null } },
    copy: { method: 'PUT', path: '/copy', body: raw('image/*'), responses: { 200: raw('image/png') } },
    watch: { method: 'GET', path: '/changes', responses: { 200: events(User, { id: (item) => item.id }), 206: lines(Page) } },
  })
  const client = createClient(api, { onInvalidReply: (error) => error.issues })
  declare const handlers: Handlers<typeof api>
  const params = { name: 'a', ext: 'b', version: 'c' }
  const photo = new Blob([])`

const checkFuller = (code, options) =>
  typeCheck(
    {
      ...SCHEMAS,
      'labels.jtd.json': { values: { type: 'string' } },
      'empty.jtd.json': { properties: {} },
      'page.jtd.json': { optionalProperties: { size: { type: 'uint8', metadata: { rules: { default: 9 } } } } },
      'main.ts': `${IMPORTS}\n${FULLER}\n${code}`,
    },
    options,
  )

test.each([{}, { exactOptionalPropertyTypes: true, lib: ['es2023'], types: ['node'], skipLibCheck: true }])(
  'headers, classes of status and formats, with %j',
  (options) => {
    const handler = (field) => `createHandler(api, { ...handlers, ${field} })`
    const route = (fields) => `defineRoute({ method: 'GET', path: '/', responses: { 200: User }, ${fields} })`
    const mistakes = [
      "client.rename({ params: { name: 'a', ext: 'b' } })",
      "client.rename({ params, headers: { id: '1' } })",
      'client.rename({ params, body: {} })',
      'client.upload({ body: { id: 1 } })',
      "client.upload({ body: { id: 1, photo: 'a' } })",
      'client.upload({ body: { id: 1, photo, other: photo } })',
      'client.copy({ body: { a: 1 } })',
      'client.copy()',
      handler('rename: () => ({ status: 404, body: { id: 1 } })'),
      handler('rename: () => ({ status: 418, body: { dry: true } })'),
      handler('rename: () => ({ status: 500, body: user })'),
      handler('watch: () => ({ status: 200, body: [{ id: 1 }] })'),
      handler('watch: () => ({ status: 200, body: user })'),
      route("queryStyles: { other: 'comma' }, query: Page"),
      route("queryStyles: { size: 'pipes' }, query: Page"),
      route('body: optional(User)'),
      route('query: form(Page)'),
      "form(Page, { styles: { typo: 'comma' } })",
      'form(Page).parse(1)',
      'client.rename({ params, headers: { other: { a: 1 } } })',
      handler('rename: () => ({ status: 304, body: {} })'),
      "defineRoute({ method: 'GET', path: '/{name}.json', params: Id, responses: { 200: User } })",
      "defineRoute({ method: 'GET', path: '/', responses: { 200: User, '4xx': Id } })",
      "defineRoute({ method: 'GET', path: '/', responses: { 200: form(User) } })",
      "defineRoute({ method: 'PUT', path: '/', body: lines(User), responses: { 200: User } })",
      "defineApi({ ...api, again: { method: 'PATCH', path: '/files/{x}.{y}/:z', responses: { 200: User } } })",
    ]
    const code = `
      const reply = await client.rename({ params, headers: { id: 1, other: 'a' } })
      if (reply.status === 200) same<typeof reply.body, User>(true)
      else if (reply.status === 404) same<typeof reply.body, undefined>(true)
      else if (reply.status === 418) same<typeof reply.body, Id>(true)
      else if (reply.status === 503) same<typeof reply.body, Flags>(true)
      else same<typeof reply.body, Id | Flags>(true)
      await client.rename({ params, headers: new Headers(), body: user })
      const { body: page } = await client.logIn({ body: {} })
      same<typeof page.size, number>(true)
      await client.upload({ body: { id: 1, photo, more: [photo, photo] } })
      await client.bare({ body: { photo } })
      await client.bare()
      await client.rename({ params, headers: { id: 1 } as Id })
      const labelled = defineRoute({ method: 'PUT', path: '/', body: multipart(Labels, { files: ['photo'] }), responses: { 204: null } })
      await createClient({ labelled }).labelled({ body: { a: 'b', photo } })
      // As programs for 0.1.0 may.
      const inspect = (route: Route) => [route.body?.parse(1), route.responses[200]?.safeParse(1).data, route.body?.schema.ref]
      Object.values(api).map(inspect)
      handlers.logIn({ params: undefined, query: undefined, body: page, request: new Request(''), context: 1 })
      const { body: bytes } = await client.copy({ body: photo })
      same<typeof bytes, ReadableStream<Uint8Array>>(true)
      const watched = await client.watch()
      if (watched.status === 200) for await (const item of watched.body) same<typeof item, User>(true)

      createHandler<typeof api, User>(api, {
        ...handlers,
        rename({ params: given, query, headers, body }) {
          same<[typeof given, typeof query, typeof headers, typeof body], [typeof params, Page, Id, User | undefined]>(true)
          return body ? { status: 200, body } : headers.id ? { status: 409, body: headers } : { status: 500, body: {} }
        },
        logIn: () => ({ status: 200, body: {} }),
        upload({ body }) {
          same<[typeof body.id, typeof body.photo, typeof body.more], [number, File | File[], File | File[] | undefined]>(true)
          return { status: 204 }
        },
        copy: ({ body }) => ({ status: 200, body }),
        watch: () => ({ status: 200, body: (async function* () { yield user })() }),
      }, {
        before: ({ context }) => context.id > 0n ? undefined : new Response(null, { status: 401 }),
        onInvalid: (problem) => Response.json(problem.issues),
      })
      ${mistakes.map((line) => `// @ts-expect-error\n${line};`).join('\n')}`
    expect(checkFuller(code, options)).toBe('')
  },
)
