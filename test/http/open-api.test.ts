import { Validator } from '@seriousme/openapi-schema-validator'
import Ajv from 'ajv/dist/2020.js'
import { expect, test } from 'vitest'
import { createHandler, toOpenApi } from '../../runtime/http/server.ts'
import { api, handlers, Name, schema, TEXT } from './shop.ts'

async function validDocument(contract, options = {}) {
  const document = toOpenApi(contract, { title: 'Shop', version: '1.0.0', ...options })
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })
  return document
}

/** Ajv's check for a schema that refers to the document's components. */
const checkOf = ({ components }, node) => new Ajv({ strict: false }).compile({ ...node, components })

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
    requestBody: { content: { 'application/json': { schema: { required: ['id', 'at', 'note'] } } } },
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
  const named = Object.values(replyOf(document, '/a').properties).map(({ $ref }) => components.get($ref.split('/')[3]))
  expect(named.map((component) => component.enum[0])).toEqual(names)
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
