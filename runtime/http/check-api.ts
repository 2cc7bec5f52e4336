import { foundInstead, isSchemaObject } from '../members/expect-schema-object.ts'
import { modelOf } from '../schema/model-of.ts'
import { resolve } from '../schema/resolve.ts'
import { describe, quote } from '../text/describe.ts'
import type { Api, Route, RouteSchema } from './api.ts'
import { paramNames, pathMistake, shapeOf } from './check-path.ts'
import { isFlat, queryMistake } from './check-query.ts'
import { type BodyFormat, isFormat, type MultipartFormat, type ReplyFormat } from './formats/format.ts'

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']
const FIELDS = [
  'method',
  'path',
  'params',
  'query',
  'queryStyles',
  'headers',
  'body',
  'responses',
  'summary',
  'description',
  'tags',
  'deprecated',
]
const HEADER_NAME = /^[a-z\d!#$%&'*+.^_`|~-]+$/
export const STATUS_KEY = /^([2-5](\d\d|XX)|default)$/
export const BODILESS_STATUSES = ['204', '205', '304']

/** Throws a `TypeError` for the contract's first mistake, in case the types have not caught it. */
export function checkApi(api: Api): void {
  const names = new Map<string, string>()
  for (const [name, route] of Object.entries(api)) {
    const mistake = routeMistake(route)
    if (mistake) throw new TypeError(`Route ${quote(name)}: ${mistake}`)
    const address = `${route.method} ${shapeOf(route.path)}`
    const twin = names.get(address)
    if (twin !== undefined) throw new TypeError(`Route ${quote(name)}: ${quote(twin)} has the same method and path`)
    names.set(address, name)
  }
}

export function routeMistake(route: Route): string | undefined {
  if (!METHODS.includes(route?.method)) {
    return `Expected method to be one of ${METHODS.join(', ')}, found ${describe(route?.method)}`
  }
  const stray = Object.keys(route).find((key) => !FIELDS.includes(key))
  if (stray !== undefined) return `${quote(stray)} is not a field of a route`
  for (const part of ['params', 'query', 'headers', 'body'] as const) {
    if (route[part] === undefined || isSchemaObject(route[part]) || (part === 'body' && isFormat(route.body))) continue
    return `Expected ${part} to be a schema object, ${foundInstead(route[part])}`
  }
  if (route.body && (route.method === 'GET' || route.method === 'HEAD')) return `${route.method} takes no body`
  if (route.queryStyles && !route.query) return 'There are queryStyles but no query'
  return (
    pathMistake(route.path) ??
    paramsMistake(route) ??
    (route.query && queryMistake(route.query, route.queryStyles)) ??
    (route.headers && headersMistake(route.headers)) ??
    (isFormat(route.body) ? bodyMistake(route.body) : undefined) ??
    responsesMistake(route.responses)
  )
}

function paramsMistake({ path, params }: Route): string | undefined {
  if (!params) return undefined
  const node = resolve(modelOf(params))
  if (node.form === 'values') return undefined
  if (node.form !== 'properties') return 'Expected params to have properties'
  const { members } = node
  const names = paramNames(path)
  const unmatched = names.find((name) => !members.has(name)) ?? [...members.keys()].find((key) => !names.includes(key))
  if (unmatched !== undefined) return `${quote(unmatched)} must be in both the path and params`
  const nested = [...members.values()].find((member) => !isFlat(resolve(member.node)))?.key
  return nested && `A path cannot hold ${quote(nested)}, which is an array or an object`
}

function headersMistake(headers: RouteSchema): string | undefined {
  const root = resolve(modelOf(headers))
  if (root.form !== 'properties') return 'Expected headers to have properties'
  for (const { key, node: written } of root.members.values()) {
    if (!HEADER_NAME.test(key)) return `Expected the name of a header in lower case, found ${quote(key)}`
    const node = resolve(written)
    if (!isFlat(node.form === 'elements' ? resolve(node.item) : node)) {
      return `A header cannot hold ${quote(key)}, which is neither a single value nor an array of them`
    }
  }
  return undefined
}

function bodyMistake(format: BodyFormat | ReplyFormat): string | undefined {
  const { maxBytes = 0 } = format as MultipartFormat
  if (typeof maxBytes !== 'number' || !(maxBytes >= 0)) {
    return `Expected maxBytes to be a number of bytes, found ${describe(maxBytes)}`
  }
  switch (format.kind) {
    case 'json':
    case 'raw':
      return undefined
    case 'form':
      return queryMistake(format.content, format.styles, 'form')
    case 'multipart':
      return multipartMistake(format)
    case 'lines':
    case 'events':
      return `${format.kind}() is for a reply, not for a body`
  }
}

function multipartMistake({ content, files, optionalFiles }: MultipartFormat): string | undefined {
  const root = resolve(modelOf(content))
  if (root.form === 'values' || root.form === 'empty') return undefined
  if (root.form !== 'properties') return 'Expected the fields of a multipart body to have properties'
  const twin = [...files, ...optionalFiles].find((name) => root.members.has(name))
  return twin && `${quote(twin)} is a file, so leave it out of the schema`
}

function responsesMistake(responses: Route['responses'] | undefined): string | undefined {
  const entries = Object.entries(responses ?? {})
  if (!entries.length) return 'Expected responses to have a status'
  for (const [status, content] of entries) {
    if (!STATUS_KEY.test(status)) {
      return `Expected a status from 200 to 599, a class such as "4XX", or "default", found ${quote(status)}`
    }
    if (content === null) continue
    if (!isFormat(content) && !isSchemaObject(content)) {
      return `Expected a schema object or null for ${status}, ${foundInstead(content)}`
    }
    if (isFormat(content) && !content.read) return `${status} has a format that is for a body, not for a reply`
    if (BODILESS_STATUSES.includes(status)) return `A ${status} has no body, so its schema must be null`
  }
  return undefined
}
