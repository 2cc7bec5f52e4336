import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createClient } from '../../runtime/http/client.ts'
import { createHandler } from '../../runtime/http/server.ts'
import { MARK, planFile } from '../../src/cli/convert/own-files.ts'
import { writeGenerated } from '../../src/cli/write-generated.ts'
import { documentName } from '../../src/tools/from-json-schema/source.ts'
import { fromOpenApi } from '../../src/tools/from-openapi/index.ts'
import { printApi } from '../../src/tools/from-openapi/print/api.ts'
import { printSchemas } from '../../src/tools/from-openapi/print/schemas.ts'
import { folder } from '../support/modules.ts'
import { importApi } from '../support/openapi.ts'
import { Folder } from '../support/project.ts'
import { createCli } from './run.ts'

const TEXT = { type: 'string' }
const TEXTS = { type: 'array', items: TEXT }
const FILE = { type: 'string', format: 'binary' }
const POINT = { type: 'object', properties: { x: { type: 'integer' } } }
const DONE = { 204: { description: '' } }

const ref = (name, kind = 'schemas') => ({ $ref: `#/components/${kind}/${name}` })
const holding = (schema, type = 'application/json', more = {}) => ({ content: { [type]: { schema, ...more } } })
const documentOf = (paths, components = {}) => ({ openapi: '3.0.3', paths, components })
const post = (operation, path = '/a') => ({ [path]: { post: { operationId: 'call', responses: DONE, ...operation } } })

const contractOf = (value, options = {}) =>
  fromOpenApi({ value, uri: 'file:///api.json', name: 'api' }, { file: 'api.json', ...options })

let count = 0

/** The exports of the converted `api.ts`, once a server has found no mistake in them. */
async function load(document, options) {
  const contract = contractOf(document, options)
  const root = join(folder, `api-${count++}`)
  mkdirSync(root)
  writeFileSync(join(root, 'schemas.jtd.json'), printSchemas(contract, MARK))
  writeFileSync(join(root, 'api.ts'), printApi(contract, 'named', MARK))
  const exports = await importApi(join(root, 'api.ts'))
  createHandler(exports.api, Object.fromEntries(Object.keys(exports.api).map((name) => [name, () => {}])))
  return { exports, api: exports.api, contract, losses: contract.losses.map(({ message }) => message).join('\n') }
}

/** The request that the route `call` makes. */
async function sent(api, input) {
  let request = new Request('http://host')
  const fetch = (url, init) => {
    request = new Request(url, init)
    return new Response(null, { status: 204 })
  }
  await createClient(api, { baseUrl: 'http://host', fetch }).call(input)
  return Object.assign(request, { target: decodeURIComponent(request.url.slice('http://host'.length)) })
}

describe('names', () => {
  test('routes are named after their ids, or else their paths', async () => {
    const ids = {
      'get-pet': 'getPet2',
      getPet: 'getPet',
      getpet: 'getpet',
      'repos/get-content': 'reposGetContent',
      'API list': 'apiList',
      get_file: 'get_file',
      delete: 'delete',
      form: 'form',
      api: 'apiRoute',
      // biome-ignore lint/suspicious/noThenProperty: an id that must not make the client a promise
      then: 'thenRoute',
      ['__proto__']: 'proto',
      '2fa': 'get2fa',
      'größe ändern': 'größeÄndern',
      '': 'getP13ById',
    }
    const paths = Object.keys(ids).map((operationId, index) => [
      `/p${index}/{id}`,
      { get: { operationId, responses: { 200: holding(POINT) } } },
    ])
    const { api, exports } = await load(
      documentOf({ ...Object.fromEntries(paths), ...post({ operationId: 'get_file' }) }),
    )
    expect(Object.keys(api)).toEqual([...Object.values(ids), 'getFile'])
    for (const name of Object.keys(api)) expect(exports[name]).toBe(api[name])
  })

  test("the document's own schemas keep their names, and unused ones are left out", () => {
    const schemas = { pet: TEXT, Pet: POINT, CallBody: TEXT, schemas: TEXT, ['__proto__']: TEXT, Unused: TEXT }
    const properties = Object.fromEntries(
      Object.keys(schemas)
        .slice(0, -1)
        .map((name) => [name, ref(name)]),
    )
    const { definitions } = contractOf(documentOf(post({ requestBody: holding({ properties }) }), { schemas }))
    expect(Object.keys(definitions).sort()).toEqual(['CallBody', 'CallBody2', 'Pet', 'Pet2', 'Proto', 'Schemas2'])
    expect(Object.entries(definitions.CallBody2.optionalProperties).map(([name, { ref }]) => [name, ref])).toEqual([
      ['pet', 'Pet2'],
      ['Pet', 'Pet'],
      ['CallBody', 'CallBody'],
      ['schemas', 'Schemas2'],
      ['__proto__', 'Proto'],
    ])
  })

  test('text stays text', async () => {
    const text = 'a */ b "c" `d`\u2028 // @ts-nocheck\n\n\\ </script>'
    const document = documentOf(post({ summary: text, description: text, tags: [text], servers: [{ url: text }] }))
    const { api } = await load({ ...document, info: { title: text } })
    expect(api.call).toMatchObject({ summary: text, description: text, tags: [text] })
  })

  test('only picks by tag, id or name, and renames nothing', () => {
    const get = (operationId, tags) => ({ get: { operationId, tags, responses: DONE } })
    const document = documentOf({ '/a': get('x', ['a, b']), '/b': get('x', ['pets']), '/c': get('y-z') })
    const picked = (...only) => contractOf(document, { only }).routes.map(({ name }) => name)
    expect([picked('pets'), picked('a, b', 'yZ'), picked('pets,y-z')]).toEqual([['x2'], ['x', 'yZ'], ['x2', 'yZ']])
    expect(() => picked('pet')).toThrow('No operation has the tag or id "pet". Did you mean "pets"?')
  })
})

describe('parameters', () => {
  const id = (more) => [{ name: 'id', in: 'path', required: true, schema: TEXT, ...more }]

  test.each([
    ['/v1/{id}:cancel', id(), { id: 'a' }, '/v1/a:cancel'],
    ['files/{id}.json#beta', id({ schema: { type: 'integer' } }), { id: 1 }, '/files/1.json'],
    ['/users/:id/', id(), { id: 'a' }, '/users/a/'],
    ['/{id}/x/{id}', id(), { id: 'a', id2: 'b' }, '/a/x/b'],
    ['/a/{+id}', id(), { id: 'b' }, '/a/b'],
    ['/a{id}', id({ style: 'matrix' }), { id: 'b' }, '/a;id=b'],
    ['/a/{id}', id({ schema: TEXTS }), { id: 'b,c' }, '/a/b,c'],
    ['/{id}{format}', id(), { idAndFormat: 'a.json' }, '/a.json'],
    ['//a/./b%20c', [], undefined, '/a/b c'],
    ['/a/:b', [], { segment: ':b' }, '/a/:b'],
  ])('the path %s', async (path, parameters, params, target) => {
    const { api } = await load(documentOf(post({ parameters }, path)))
    expect((await sent(api, { params })).target).toBe(target)
  })

  test('twins get labels, and a query in the path is demanded', async () => {
    const paths = { ...post({}, '/a?kind=b'), ...post({}, '/a/{x}'), ...post({}, '/a/{y}'), ...post({}, '/a') }
    const { api } = await load(documentOf(paths))
    expect(Object.values(api).map(({ path }) => path)).toEqual(['/a#kind=b', '/a/{x}', '/a/{y}#2', '/a'])
    expect((await sent(api, { query: { kind: 'b' } })).target).toBe('/a?kind=b')
    await expect(sent(api, {})).rejects.toThrow('kind')
  })

  test.each([
    [{ schema: TEXTS }, { q: ['a', 'b'] }, 'q=a&q=b', ''],
    [{ schema: TEXTS, explode: false }, { q: ['a', 'b'] }, 'q=a,b', ''],
    [{ schema: TEXTS, style: 'deepObject' }, { q: ['a'] }, 'q[]=a', ''],
    [{ schema: POINT }, { x: 1 }, 'x=1', ''],
    [{ schema: POINT, explode: false }, { q: { x: 1 } }, 'q=x,1', ''],
    [{ schema: { anyOf: [POINT, TEXT] }, style: 'deepObject' }, { q: { x: 1 } }, 'q[x]=1', ''],
    [{ schema: { items: POINT }, style: 'deepObject' }, { q: [{ x: 1 }] }, 'q[0][x]=1', ''],
    [{ schema: { type: 'object' } }, { any: 'a' }, 'any=a', 'Any key is accepted'],
    [{ schema: { items: POINT } }, { q: ['a', 'b'] }, 'q=a&q=b', 'No style'],
    [{ schema: TEXTS, style: 'pipeDelimited' }, { q: 'a|b' }, 'q=a|b', 'pipeDelimited'],
    [{ schema: { anyOf: [POINT, TEXT] } }, { q: { x: 1 } }, 'q[x]=1', 'is not deepObject'],
    [holding(POINT), { q: '{}' }, 'q={}', 'media type'],
  ])('a query parameter with %j', async (parameter, query, search, loss) => {
    const { api, losses } = await load(documentOf(post({ parameters: [{ name: 'q', in: 'query', ...parameter }] })))
    expect((await sent(api, { query })).target).toBe(`/a?${search}`)
    expect(losses).toMatch(loss || /^$/)
  })

  test('a readOnly schema is still demanded', async () => {
    const schema = { type: 'integer', readOnly: true }
    const parameters = [...id({ schema }), { name: 'q', in: 'query', required: true, schema }]
    const { api } = await load(documentOf(post({ parameters }, '/{id}')))
    expect([api.call.params.is({}), api.call.query.is({})]).toEqual([false, false])
  })

  test.each([[{ anyOf: [{ type: 'integer' }, { type: 'null' }] }], [ref('Alias')]])(
    'the null of %j is a value that is left out, in a URL, a header or a form',
    async (schema) => {
      const schemas = { Alias: ref('Count'), Count: { type: 'integer', nullable: true } }
      const record = { properties: { a: schema }, required: ['a'] }
      const parameters = ['query', 'header'].map((place) => ({ name: 'a', in: place, required: true, schema }))
      const paths = {
        ...post({ parameters, requestBody: holding(record, 'multipart/form-data') }),
        '/b': {
          put: {
            parameters: [{ name: 'all', in: 'query', schema: record }],
            requestBody: holding(record, 'application/x-www-form-urlencoded'),
          },
        },
      }
      const { call, putB } = (await load(documentOf(paths, { schemas }))).api
      for (const part of [call.query, call.headers, call.body.content, putB.query, putB.body.content]) {
        expect([{ a: 1 }, {}, { a: null }, { a: 'b' }].map((value) => part.is(value))).toEqual([
          true,
          true,
          false,
          false,
        ])
      }
    },
  )

  test("an operation's own win over its path's, and refs are followed", async () => {
    const shared = [
      ref('version', 'parameters'),
      { name: 'q', in: 'query', required: true },
      { name: 'c', in: 'cookie' },
    ]
    const own = [
      { name: 'q', in: 'query' },
      { name: 'Authorization', in: 'header', required: true },
    ]
    const components = {
      parameters: { version: { name: 'X-Version', in: 'header', required: true, schema: { enum: ['1'] } } },
      pathItems: { a: { parameters: shared, ...post({ parameters: own })['/a'] } },
    }
    const { api, losses } = await load(documentOf({ '/a': ref('a', 'pathItems') }, components))
    expect((await sent(api, { headers: { 'x-version': '1' } })).headers.get('x-version')).toBe('1')
    await expect(sent(api, {})).rejects.toThrow('x-version')
    expect(losses).toBe('Cookies are not typed or checked')
  })
})

describe('bodies and replies', () => {
  test('a form with nested fields', async () => {
    const schema = { properties: { items: { items: POINT }, expand: TEXTS, meta: { additionalProperties: TEXT } } }
    const encoding = { expand: { style: 'deepObject', explode: true } }
    const { api } = await load(
      documentOf(post({ requestBody: holding(schema, 'application/x-www-form-urlencoded', { encoding }) })),
    )
    const request = await sent(api, { body: { items: [{ x: 1 }], expand: ['a'], meta: { k: 'v' } } })
    expect(decodeURIComponent(await request.text())).toBe('items[0][x]=1&expand[]=a&meta[k]=v')
    expect((await sent(api, {})).body).toBe(null)
  })

  test("a form's field in JSON is text, and a file's other types are listed", async () => {
    const encoding = { at: { contentType: 'application/json' } }
    const form = holding({ properties: { at: POINT } }, 'application/x-www-form-urlencoded', { encoding })
    const { api } = await load(documentOf(post({ requestBody: form })))
    expect(decodeURIComponent(await (await sent(api, { body: { at: '{"x":1}' } })).text())).toBe('at={"x":1}')
    const parts = holding(
      { properties: { photo: { oneOf: [FILE, { ...TEXT, format: 'uri' }] } } },
      'multipart/form-data',
    )
    expect((await load(documentOf(post({ requestBody: parts })))).losses).toMatch('takes only a file')
  })

  test.each([[[]], [['format']]])('files stand beside the fields, when %j is ignored', async (ignored) => {
    const properties = {
      photo: FILE,
      more: { items: ref('File') },
      doc: { ...TEXT, contentMediaType: 'a/b' },
      caption: TEXT,
    }
    const requestBody = { required: true, ...holding({ properties, required: ['photo'] }, 'multipart/form-data') }
    const { api } = await load(documentOf(post({ requestBody }), { schemas: { File: FILE } }), {
      ignored: new Set(ignored),
    })
    expect(api.call.body).toMatchObject({ files: ['photo'], optionalFiles: ['more', 'doc'] })
    const form = await (await sent(api, { body: { photo: new Blob(['a']), caption: 'b' } })).formData()
    expect([...form.keys()]).toEqual(['caption', 'photo'])
  })

  test('a readOnly file is not demanded', async () => {
    const schema = { properties: { photo: FILE, thumb: { ...FILE, readOnly: true } }, required: ['photo', 'thumb'] }
    const { api } = await load(documentOf(post({ requestBody: holding(schema, 'multipart/form-data') })))
    expect(api.call.body).toMatchObject({ files: ['photo'], optionalFiles: ['thumb'] })
  })

  test('each media type gets its format', async () => {
    const responses = {
      101: {},
      200: holding(POINT, '*/*'),
      201: holding({ items: POINT }, 'application/x-ndjson'),
      202: holding(POINT, 'text/event-stream'),
      203: holding(TEXT, 'text/event-stream'),
      204: holding(POINT),
      206: { content: { 'image/png': {}, 'text/csv; charset=utf-8': { schema: TEXTS } } },
      '4xx': ref('Problem', 'responses'),
      default: holding(FILE),
      'x-note': {},
    }
    const requestBody = holding(POINT, 'application/merge-patch+json')
    const components = { responses: { Problem: holding(POINT, 'application/problem+json') } }
    const { api, contract } = await load(documentOf(post({ requestBody, responses }), components))
    expect(api.call.body).toMatchObject({ mediaType: 'application/merge-patch+json', isOptional: true })
    expect(api.call.responses[201].mediaType).toBe('application/x-ndjson')
    const kinds = Object.entries(api.call.responses).map(([status, reply]) => [
      status,
      reply &&
        (reply.kind === 'raw' ? reply.mediaType : `${reply.kind ?? 'json'} ${(reply.content ?? reply).is({ x: 1 })}`),
    ])
    expect(Object.fromEntries(kinds)).toEqual({
      200: 'json true',
      201: 'lines true',
      202: 'events true',
      203: 'text/event-stream',
      204: null,
      206: 'image/png, text/csv',
      '4XX': 'json true',
      default: 'application/json',
    })
    expect(contract.definitions).toHaveProperty('ProblemReply')
  })

  test('a reply that is JSON or a stream gives two routes', async () => {
    const content = { ...holding(TEXT).content, ...holding(POINT, 'text/event-stream').content }
    const paths = {
      ...post({ responses: { 200: { content }, 404: {} } }),
      ...post({ operationId: 'callStream' }, '/b'),
    }
    const { api, losses } = await load(documentOf(paths))
    expect([Object.keys(api), losses]).toEqual([['call', 'callStream2', 'callStream'], ''])
    const bodies = { '/a application/json': '"all"', '/a text/event-stream': 'data: {"x":1}\n\n' }
    const fetch = (url, { headers }) => new Response(bodies[`${url} ${new Headers(headers).get('accept')}`])
    const client = createClient(api, { fetch })
    const items = [(await client.call()).body]
    for await (const item of (await client.callStream2()).body) items.push(item)
    expect(items).toEqual(['all', { x: 1 }])
    expect(api.callStream2.responses[404]).toBe(null)
  })

  test('what cannot be said costs a part, and is listed', async () => {
    const get = { requestBody: holding(POINT), parameters: [ref('a', 'parameters'), ref('none', 'parameters')] }
    const parameters = { a: ref('b', 'parameters'), b: ref('a', 'parameters') }
    const { api, contract } = await load(documentOf({ '/a': { get, trace: {} } }, { parameters }))
    expect(Object.keys(api.getA)).toEqual(['method', 'path', 'responses'])
    expect(contract.leftOut).toBe(1)
    expect(contract.losses.flatMap(({ places }) => places).map((place) => place.replace('#/paths/~1a/', ''))).toEqual([
      'trace',
      'get/parameters/0/$ref',
      'get/parameters/1/$ref',
      'get/requestBody',
      'get',
    ])
  })
})

describe('schemas', () => {
  const exchanging = (schema, schemas) =>
    documentOf(post({ requestBody: { required: true, ...holding(schema) }, responses: { 200: holding(schema) } }), {
      schemas,
    })

  test('readOnly is not demanded of a request, nor writeOnly of a reply', async () => {
    const properties = { id: ref('Id'), password: { ...TEXT, writeOnly: true }, home: ref('Point'), boss: ref('Team') }
    const schemas = {
      Id: { ...TEXT, readOnly: true },
      Point: { properties: { x: { readOnly: true } } },
      User: { properties, required: ['id', 'password'] },
      Team: { items: ref('User') },
    }
    const { api, contract } = await load(exchanging(ref('Team'), schemas))
    expect(Object.keys(contract.definitions)).toEqual(['Id', 'Point', 'Team', 'TeamInput', 'User', 'UserInput'])
    const values = [[{ id: 'a' }], [{ password: 'b' }], [{ id: 1, password: 'b' }]]
    expect(values.map((value) => api.call.body.is(value))).toEqual([false, true, false])
    expect(values.map((value) => api.call.responses[200].is(value))).toEqual([true, false, false])
  })

  test.each([
    [{ properties: { a: TEXT } }, [{}, { b: 1 }], ['a', null, { a: 1 }]],
    [{ properties: { a: TEXT }, additionalProperties: false }, [{}], [{ b: 1 }]],
    [{ properties: { a: { ...TEXT, default: 'b' } } }, [{}], []],
    [{ type: 'string', enum: ['a'], nullable: true }, ['a', null], ['b']],
    [{ allOf: [ref('Point'), { nullable: true }] }, [null, {}], [1]],
    [{ type: 'object', nullable: true, allOf: [ref('Point')] }, [null], [{ x: 'a' }]],
    [{ type: 'string', enum: [] }, ['a'], [1]],
    [{ ...TEXTS, enum: ['a'] }, [['a']], ['a']],
    [{ type: 'integer', format: 'int64' }, [2 ** 40], [1.5, 2 ** 53]],
    [{ type: 'integer', minimum: -(2 ** 63), maximum: 2 ** 63 }, [-1, 2 ** 40], [1.5, 2 ** 53]],
    [{ type: 'integer', minimum: 1, maximum: 2 ** 64 }, [1], [0, 1.5, 2 ** 53]],
    [{ type: 'string', enum: ['auto', true] }, ['auto', 'true'], [true]],
    [{ enum: ['a', 1, null] }, ['a', 1, null], ['1']],
    [{ allOf: [ref('Point'), { required: ['x'] }], additionalProperties: false }, [{ x: 1 }], [{ x: 1, y: 1 }]],
    [
      { allOf: [{ ...POINT, additionalProperties: false }, { properties: { y: TEXT } }] },
      [{ y: 'a' }],
      [{ y: 1 }, { z: 1 }],
    ],
    [ref('Loop'), [1], []],
  ])('%j parses %j as it is, and refuses %j', async (schema, good, bad) => {
    const { api } = await load(exchanging(schema, { Point: POINT, Loop: { anyOf: [TEXT, ref('Loop')] } }))
    expect(good.map((value) => api.call.responses[200].parse(value))).toEqual(good)
    expect(bad.filter((value) => api.call.responses[200].is(value))).toEqual([])
  })

  describe('a discriminator', () => {
    const cat = { properties: { lives: { type: 'integer' }, mate: ref('Pet') }, required: ['lives'] }
    const base = { properties: { kind: TEXT }, required: ['kind'] }
    const discriminator = { propertyName: 'kind', mapping: { cat: ref('Cat').$ref, kitten: 'Cat' } }
    const oneOf = [ref('Cat'), ref('Dog')]
    const union = { Pet: { oneOf, discriminator }, Cat: { allOf: [base, cat] }, Dog: base }
    const family = { Pet: { ...base, discriminator }, Cat: { allOf: [ref('Pet'), cat] }, Dog: { allOf: [ref('Pet')] } }
    const loadPets = (schemas, options) => load(exchanging(ref('Pet'), schemas), options)

    test.each([
      ['beside a union', union, ['cat', 'kitten', 'Dog']],
      ['on a parent', family, ['cat', 'kitten', 'Pet', 'Dog']],
      ['on a parent with a union', { ...family, Pet: { ...family.Pet, oneOf } }, ['cat', 'kitten', 'Dog']],
    ])('%s picks the schema by its mapping, or else by name', async (_, schemas, tags) => {
      const { api, contract, losses } = await loadPets(schemas)
      expect(Object.keys(contract.definitions.Pet.mapping)).toEqual(tags)
      const good = [{ kind: 'kitten', lives: 9, mate: { kind: 'Dog' } }, { kind: 'Dog' }]
      const bad = [{ kind: 'cat' }, { kind: 'cow' }, { kind: 'cat', lives: 9, mate: { kind: 'cat' } }]
      expect([...good, ...bad].filter((value) => api.call.body.is(value))).toEqual(good)
      expect(losses).toBe('')
      const ignoring = await loadPets(schemas, { ignored: new Set(['discriminator']) })
      expect(ignoring.api.call.body.is({ kind: 'cow' })).toBe(true)
    })

    test('makes up no tag for a member without a name', async () => {
      const Pet = { discriminator, oneOf: [ref('Cat'), ref('Dog/allOf/0')] }
      const { api } = await loadPets({ ...union, Pet, Dog: { allOf: [base] } })
      expect(api.call.body.is({ kind: 'dog' })).toBe(true)
    })

    test("gives way to the members' own values", async () => {
      const kind = (name) => ({ ...base, properties: { kind: { enum: [name] } } })
      const { contract } = await loadPets({ ...union, Cat: kind('a'), Dog: kind('b') })
      expect(Object.keys(contract.definitions.Pet.mapping)).toEqual(['a', 'b'])
    })

    test.each([
      [union, undefined],
      [union, { cow: 'Cow' }],
      [family, undefined],
      [family, { cow: 'Cow' }],
    ])('without a whole mapping is left out, and listed (%#)', async (schemas, mapping) => {
      const Pet = { ...schemas.Pet, discriminator: { propertyName: 'kind', mapping } }
      const { api, losses } = await loadPets({ ...schemas, Pet })
      expect(api.call.body.is({ kind: 'cow' })).toBe(true)
      expect(losses).toMatch('"discriminator" has no "mapping"')
    })
  })

  test('one that no value can meet is listed first, unless it is meant so', () => {
    const properties = {
      a: { ...TEXT, multipleOf: 2, not: TEXT },
      b: { allOf: [TEXT, POINT] },
      c: false,
      d: { not: {} },
    }
    const { losses } = contractOf(exchanging(ref('A'), { A: { properties } }))
    expect(losses[0]).toEqual({
      message: 'This schema contradicts itself, and accepts no value',
      isGrave: true,
      places: ['#/components/schemas/A/properties/b'],
    })
  })

  test('int64 as bigint', async () => {
    const wide = { format: 'int64', minimum: 1, maximum: 2 ** 63 }
    const properties = { a: { type: 'integer', ...wide }, b: { ...TEXT, format: 'uint64' }, c: { type: 'integer' } }
    const { body } = (await load(exchanging({ properties }), { hasBigints: true })).api.call
    expect(body.parseJson('{"a":9007199254740993,"b":"2","c":3}')).toEqual({ a: 9007199254740993n, b: 2n, c: 3 })
    expect(body.is({ a: 0 })).toBe(false)
    const bounded = await load(exchanging({ type: 'integer', maximum: 2 ** 54 }), { hasBigints: true })
    expect(bounded.api.call.body.parseJson('9007199254740993')).toBe(9007199254740993n)
  })
})

test.each([
  [{ swagger: '2.0' }, 'api.json is Swagger 2, and only OpenAPI 3 is read'],
  [{ openapi: '4.0' }, 'found "4.0"'],
  [{ type: 'object' }, 'use --from json-schema'],
  [null, 'is not an OpenAPI document'],
  [{ openapi: 3 }, 'has no operations'],
])('%j is refused', (document, message) => {
  expect(() => contractOf(document)).toThrow(message)
})

describe('a file of the output', () => {
  const [first, second] = [`// ${MARK}\none\n`, `// ${MARK}\ntwo\n`]
  const written = () => {
    const project = new Folder()
    const { path, text } = planFile(project.path('out/api.ts'), first)
    writeGenerated(path, text)
    return { project, plan: (text) => planFile(project.path('out/api.ts'), text).action }
  }

  test('is replaced while it is as it was written, whatever its line ends', () => {
    const { project, plan } = written()
    project.write({ 'out/api.ts': project.read('out/api.ts').replaceAll('\n', '\r\n') })
    expect([plan(first), plan(second)]).toEqual(['unchanged', 'written'])
  })

  test('keeps an edit', () => {
    const { project, plan } = written()
    project.write({ 'out/api.ts': `${project.read('out/api.ts')}mine` })
    expect(plan(first)).toBe('kept')
    expect(() => plan(second)).toThrow('has been edited since this command wrote it')
  })

  test("is never someone else's, or a link", () => {
    const { project } = written()
    symlinkSync(project.path('out/api.ts'), project.write({ 'mine.ts': '' }).path('link.ts'))
    for (const name of ['mine.ts', 'link.ts', 'out']) {
      expect(() => planFile(project.path(name), second)).toThrow('was not written by this command')
    }
  })
})

test('the command follows local files, says what it left out, and writes all or nothing', async () => {
  const { folder, run } = createCli({
    'spec/api.yaml': 'openapi: 3.0.0\npaths:\n  /pets: { $ref: "paths/all pets.yml" }',
    'spec/paths/all pets.yml': `get: { responses: { 200: ${JSON.stringify(holding({ $ref: '../pet.json' }))} } }`,
    'spec/pet.json': { properties: { mate: { $ref: '#' }, toy: { $ref: 'https://example.invalid/toy.json' } } },
    'taken/report.txt': 'mine',
  })
  const [done, refused] = await Promise.all(
    ['out', 'taken'].map((out) => run(`convert spec/api.yaml --from openapi --out-dir ${out}`)),
  )
  expect(done).toMatchObject({ status: 0, stdout: 'out/api.ts has 1 route and 1 schema.\n' })
  expect(done.stderr).toMatch(/nothing is fetched. It is left out\n {2}at pet.json#\/properties\/toy\/\$ref\n$/)
  expect(JSON.parse(folder.read('out/schemas.jtd.json')).definitions.Pet.optionalProperties.mate).toEqual({
    ref: 'Pet',
  })
  expect(folder.read('out/schemas.jtd.d.json.ts')).toContain('mate?: Pet')
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('taken/report.txt was not written by') })
  expect(folder.list('taken')).toEqual(['report.txt'])
})

test('a schema in a file of its own is named after the whole file', () => {
  const names = ['a/user.schema.json', 'user.create.yaml', 'my pet.yml', '.json'].map(documentName)
  expect(names).toEqual(['user', 'user_create', 'my_pet', 'root'])
})

test('a URL in place of the document is explained', async () => {
  const { status, stderr } = await createCli({}).run('convert http://127.0.0.1:9/a.yaml --from openapi --out-dir out')
  expect([status, stderr]).toEqual([2, expect.stringContaining('nothing is fetched. Download it first')])
})

test('--from json-schema follows local files too, and takes --ignore and --int64', async () => {
  const { run } = createCli({
    'a.json': { $ref: 'b.yaml' },
    'b.yaml': '{ type: integer, format: int64, multipleOf: 2, minimum: 1 }',
  })
  const { stdout, stderr } = await run('convert a.json --from json-schema --ignore minimum --int64 bigint')
  expect(JSON.parse(stdout)).toEqual({ ref: 'b', definitions: { b: { type: 'float64', metadata: { as: 'bigint' } } } })
  expect(stderr).toBe('warning: "multipleOf" cannot be expressed, and is left out (b.yaml#/multipleOf)\n')
})
