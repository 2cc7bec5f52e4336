import { Validator } from '@seriousme/openapi-schema-validator'
import Ajv from 'ajv/dist/2020.js'
import { expect, test } from 'vitest'
import {
  createHandler,
  events,
  form,
  json,
  lines,
  multipart,
  optional,
  raw,
  toOpenApi,
} from '../../runtime/http/server.ts'
import { createSchema } from '../../runtime/index.ts'
import { load } from '../support/modules.ts'
import { api, BIG, handlers, Name, schema, TEXT } from './shop.ts'

async function validDocument(contract, options = {}) {
  const document = toOpenApi(contract, { title: 'Shop', version: '1.0.0', ...options })
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })
  return document
}

/** Ajv's check for a schema that refers to the document's components. */
const checkOf = ({ components }, node) =>
  new Ajv({ strict: false, validateFormats: false }).compile({ ...node, components })

const returning = (path, jtd) => ({ method: 'GET', path, responses: { 200: schema(jtd) } })
const replyOf = (document, path) => document.paths[path].get.responses[200].content['application/json'].schema

test('the shop is valid OpenAPI 3.1, with its parameters, bodies and statuses', async () => {
  const addOrder = { ...api.addOrder, summary: 'Place an order', tags: ['orders'], deprecated: true }
  const { paths, servers } = await validDocument({ ...api, addOrder }, { servers: [{ url: '/api' }] })
  expect(servers).toEqual([{ url: '/api' }])
  expect(Object.keys(paths)).toEqual(['/orders/{id}', '/orders', '/files/{name}', '/files/latest'])
  expect(paths['/files/{name}'].get.parameters).toEqual([{ name: 'name', in: 'path', required: true, schema: TEXT }])
  expect(paths['/orders'].get.parameters[0]).toMatchObject({ name: 'tags', in: 'query', required: false })
  expect(paths['/orders'].post).toMatchObject({
    operationId: 'addOrder',
    summary: 'Place an order',
    requestBody: { content: { 'application/json': { schema: { $ref: '#/components/schemas/Sample' } } } },
  })
  expect(paths['/orders/{id}'].delete.responses[204]).toEqual({ description: 'Status 204' })
})

test("the default response describes the server's own problems", async () => {
  const document = await validDocument(api)
  const { content } = document.paths['/orders'].get.responses.default
  const isProblem = checkOf(document, content['application/problem+json'].schema)
  const response = await createHandler(api, handlers)(new Request('http://localhost/orders?ids=1&ids=x'))
  expect([isProblem(await response.json()), isProblem({})]).toEqual([true, false])
})

test('equal definitions share a component, and others that share a name do not', async () => {
  const tree = (leaf) => ({
    definitions: { node: { properties: { leaf: { ref: 'leaf' }, next: { ref: 'node', nullable: true } } }, leaf },
    ref: 'node',
  })
  const document = await validDocument({
    a: returning('/a', tree(TEXT)),
    b: returning('/b', tree({ type: 'uint8' })),
    c: returning('/c', tree(TEXT)),
  })
  expect(Object.keys(document.components.schemas)).toEqual(['ProblemDetails', 'node', 'leaf', 'node2', 'leaf2'])
  const value = { leaf: 'a', next: { leaf: 'b', next: null } }
  expect(['/a', '/b', '/c'].map((path) => checkOf(document, replyOf(document, path))(value))).toEqual([
    true,
    false,
    true,
  ])
})

test('any name of a definition gives a valid component of its own', async () => {
  const names = ['a/b', 'a b', '名前', '', '__proto__', 'constructor', 'ProblemDetails']
  const each = (make) => Object.fromEntries(names.map((name) => [name, make(name)]))
  const jtd = { definitions: each((name) => ({ enum: [name] })), properties: each((ref) => ({ ref })) }
  const document = await validDocument({ a: returning('/a', jtd) })
  const components = new Map(Object.entries(document.components.schemas))
  const named = Object.values(components.get('Sample').properties).map(({ $ref }) => components.get($ref.split('/')[3]))
  expect(named.map((component) => component.enum[0])).toEqual(names)
})

const file = (stem, jtd) => load(jtd, { filename: `${stem}.jtd.json` })
const USER = { properties: { name: TEXT } }

/** The components, and the one that each schema gets as the reply of a route. */
async function namesFor(...schemas) {
  const routes = schemas.map((reply, index) => [
    `get${index}`,
    { method: 'GET', path: `/${index}`, responses: { 200: reply } },
  ])
  const document = await validDocument(Object.fromEntries(routes))
  const replies = schemas.map((_, index) => replyOf(document, `/${index}`).$ref.split('/')[3])
  return { replies, all: Object.keys(document.components.schemas).slice(1) }
}

test('a file’s root is one component, under its exported name', async () => {
  const user = file('user', USER)
  const others = [file('user', USER), file('new-user', USER), file('user', { elements: USER })]
  expect(await namesFor(user.default, user.User, ...others.map((other) => other.default))).toEqual({
    replies: ['User', 'User', 'User', 'NewUser', 'User2'],
    all: ['User', 'NewUser', 'User2'],
  })
})

test('a root shares the component of an equal definition, whichever comes first', async () => {
  const user = file('user', USER).default
  const team = file('team', { definitions: { member: USER }, elements: { ref: 'member' } })
  expect(await namesFor(user, team.default, team.Member)).toEqual({
    replies: ['member', 'Team', 'member'],
    all: ['member', 'Team'],
  })
  expect((await namesFor(team.default, user)).replies).toEqual(['Team', 'member'])
})

test('other than an object, it shares only with a like name', async () => {
  const { UserId } = file('ids', { definitions: { user_id: TEXT } })
  const { replies } = await namesFor(file('token', TEXT).default, file('user-id', TEXT).default, UserId)
  expect(replies).toEqual(['Token', 'user_id', 'user_id'])
})

test('a schema from no file is named after its first use, unless a file has the same', async () => {
  const list = createSchema({ elements: TEXT })
  const { replies } = await namesFor(list, list, createSchema(USER), file('user', USER).default)
  expect(replies).toEqual(['get0Response200', 'get0Response200', 'User', 'User'])
})

test('numbers have their widths, and a bigint its digits', async () => {
  const properties = { small: { type: 'uint8' }, big: BIG, text: { ...TEXT, metadata: { as: 'bigint' } } }
  const document = await validDocument({ a: returning('/a', { properties }) })
  expect(document.components.schemas.Sample.properties).toMatchObject({
    small: { type: 'integer', format: 'uint8' },
    big: { type: 'integer', format: 'int64' },
  })
  const check = checkOf(document, replyOf(document, '/a'))
  expect(['12', '1.2'].map((text) => check({ small: 1, big: 1, text }))).toEqual([true, false])
})

test('paths that differ only in their names are one, and a map is an exploded query', async () => {
  const { paths } = await validDocument({
    get: { method: 'GET', path: '/a/:id', query: schema({ values: TEXT }), responses: { 200: Name } },
    put: { method: 'PUT', path: '/a/:name', params: Name, query: Name, responses: { 400: Name } },
  })
  expect(Object.keys(paths)).toEqual(['/a/{id}'])
  const { get, put } = paths['/a/{id}']
  expect(get.parameters[1]).toMatchObject({ in: 'query', explode: true, schema: { additionalProperties: TEXT } })
  expect(put.parameters).toMatchObject([{ name: 'id' }, { name: 'name', in: 'query', required: true }])
  expect(Object.keys(put.responses[400].content)).toEqual(['application/json', 'application/problem+json'])
})

test('mistakes are refused', () => {
  expect(() => toOpenApi(api, { title: 'Shop' })).toThrow('Expected version to be a string')
  expect(() => toOpenApi({ ...api, twin: api.search }, { title: '', version: '' })).toThrow('same method and path')
})

test('headers, styles, classes of status and formats', async () => {
  const List = schema({ optionalProperties: { ids: { elements: TEXT }, tags: { elements: TEXT } } })
  const post = (path, fields) => ({ method: 'POST', path, responses: { 204: null }, ...fields })
  const document = toOpenApi(
    {
      rename: post('/é/{id}.json#link', {
        query: List,
        queryStyles: { ids: 'comma', tags: 'brackets' },
        headers: Name,
        body: optional(json(Name, 'application/merge-patch+json')),
        responses: { 200: raw('image/*, text/plain'), 201: lines(Name), 202: events(Name), '4XX': Name, default: Name },
      }),
      logIn: post('/form', { body: form(List, { styles: { ids: 'comma' } }) }),
      upload: post('/files', { body: multipart(Name, { files: ['photo'], optionalFiles: ['more'] }) }),
    },
    { title: 'Files', version: '1' },
  )
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })
  const [rename, logIn, upload] = ['/%C3%A9/{id}.json#link', '/form', '/files'].map((path) => document.paths[path].post)
  expect(rename.parameters).toMatchObject([
    { name: 'id', in: 'path', required: true },
    { name: 'ids', in: 'query', style: 'form', explode: false },
    { name: 'tags[]', in: 'query' },
    { name: 'name', in: 'header', required: true },
  ])
  expect(rename.requestBody).toMatchObject({ required: false, content: { 'application/merge-patch+json': {} } })
  const withProblem = ['application/json', 'application/problem+json']
  expect(Object.entries(rename.responses).map(([status, { content }]) => [status, ...Object.keys(content)])).toEqual([
    ['200', 'image/*', 'text/plain'],
    ['201', 'application/jsonl'],
    ['202', 'text/event-stream'],
    ['4XX', ...withProblem],
    ['default', ...withProblem],
  ])
  expect(logIn.requestBody.content['application/x-www-form-urlencoded'].encoding).toEqual({
    ids: { style: 'form', explode: false },
  })
  const { properties, required } = upload.requestBody.content['multipart/form-data'].schema
  expect([Object.keys(properties), required]).toEqual([
    ['name', 'photo', 'more'],
    ['name', 'photo'],
  ])
  expect(properties.photo.anyOf[0]).toEqual({ type: 'string', format: 'binary' })
})
