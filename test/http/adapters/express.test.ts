import { request as httpRequest } from 'node:http'
import { gzipSync } from 'node:zlib'
import express from 'express'
import { expect, test, vi } from 'vitest'
import { bodyErrors, keepText, validate } from '../../../runtime/http/express.ts'
import { eventually } from '../../support/process.ts'
import { Entry, entry, Filter, Note, note, post } from './ledger.ts'
import { startExpress } from './servers.ts'

const echo = (request, response) => response.json(request.body)
const serve = (...handlers) => startExpress((app) => app.post('/', ...handlers))
const JSON_TYPE = { 'content-type': 'application/json' }

test('the fields of a form are coerced', async () => {
  const url = await serve(express.urlencoded(), validate({ body: Note }), echo)
  expect((await post(url, new URLSearchParams(note), {})).json).toEqual(note)
})

test('the strings of JSON are not', async () => {
  const url = await serve(express.json(), validate({ body: Note }), echo)
  expect((await post(url, '{"text":"Fine","stars":"4"}')).json.issues).toMatchObject([{ path: ['stars'] }])
})

test.each([
  ['no parser', []],
  ['keepText', [express.json({ verify: keepText })]],
])('a request can be validated twice, with %s', async (_name, parsers) => {
  const check = validate({ query: Filter, body: Entry, responses: { 200: Entry } })
  const url = await serve(parsers, check, check, (request, response) =>
    response.send({ ...request.body, at: request.query.since }),
  )
  const { text } = await post(`${url}?since=1970-01-01T00:00:00Z`, Entry.stringify(entry))
  expect(text).toBe(Entry.stringify({ ...entry, at: new Date(0) }))
})

test('what earlier middleware made of the body is what is checked', async () => {
  const addStars = (request, _response, next) => {
    request.body.stars = 4
    next()
  }
  const url = await serve(express.json({ verify: keepText }), addStars, validate({ body: Note }), echo)
  expect((await post(url, '{"text":"Fine"}')).json).toEqual(note)
})

test('a compressed body is exact behind express.json(), and refused without it', async () => {
  const check = validate({ body: Entry, responses: { 200: Entry } })
  const send = (url) => post(url, gzipSync(Entry.stringify(entry)), { ...JSON_TYPE, 'content-encoding': 'gzip' })
  expect((await send(await serve(express.json({ verify: keepText }), check, echo))).text).toBe(Entry.stringify(entry))
  expect((await send(await serve(check, echo))).status).toBe(415)
})

test('maxBodyBytes holds to the byte, without Content-Length too', async () => {
  const text = JSON.stringify(note)
  const url = await serve(validate({ body: Note }, { maxBodyBytes: text.length }), echo)
  expect((await post(url, new Blob([text]).stream())).status).toBe(200)
  expect((await post(url, new Blob([text, ' ']).stream())).status).toBe(413)
})

test('a request that is cut off reaches the error middleware as a 400', async () => {
  const arrived = vi.fn((_request, _response, next) => next())
  const errors = []
  const url = await serve(arrived, validate({ body: Note }), (error, _request, _response, _next) => errors.push(error))
  const request = httpRequest(url, { method: 'POST', headers: JSON_TYPE }).on('error', () => {})
  request.write('{"text":')
  await eventually(() => expect(arrived).toHaveBeenCalled())
  request.destroy()
  await eventually(() => expect(errors).toMatchObject([{ statusCode: 400 }]))
})

test('onInvalid answers in place of the problem', async () => {
  const onInvalid = ({ issues }, _request, response) => response.status(422).json(issues.map(({ code }) => code))
  const url = await serve(validate({ body: Note }, { onInvalid }), echo)
  expect(await post(url, '{"text":""}')).toMatchObject({ status: 422, json: ['missing_property'] })
})

test('a status without a schema is written as usual', async () => {
  const url = await serve(validate({ responses: { 200: Note } }), (_request, response) =>
    response.status(409).json([1]),
  )
  expect(await post(url, '')).toMatchObject({ status: 409, json: [1] })
})

test('bodyErrors passes other errors on', async () => {
  const fail = () => Promise.reject(Object.assign(new Error('Mine'), { status: 400 }))
  const url = await serve(fail, bodyErrors, (error, _request, response, _next) => response.send(error.message))
  expect((await post(url, '')).text).toBe('Mine')
})

test('a mistake in the schemas is reported at once', () => {
  expect(() => validate(Note)).toThrow('validate({ body: schema })')
  expect(() => validate({ query: Note.schema })).toThrow('Expected query to be a schema object')
})
