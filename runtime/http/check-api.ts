import { foundInstead, isSchemaObject } from '../members/expect-schema-object.ts'
import { modelOf } from '../schema/model-of.ts'
import { resolve } from '../schema/resolve.ts'
import { describe, quote } from '../text/describe.ts'
import type { Api, Route } from './api.ts'
import { isFlat, queryMistake } from './check-query.ts'
import { isParam } from './router.ts'

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']
const FIELDS = [
  'method',
  'path',
  'params',
  'query',
  'body',
  'responses',
  'summary',
  'description',
  'tags',
  'deprecated',
]
const BODILESS_STATUSES = ['204', '205', '304']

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

/** The path without its parameters' names, which do not tell two routes apart. */
export const shapeOf = (path: string): string => path.replace(/\/:[^/]*/g, '/:')

/** The names of the path's parameters, in order. */
export function paramNames(path: string): string[] {
  return path.split('/').flatMap((part) => (isParam(part) ? [part.slice(1)] : []))
}

function routeMistake(route: Route): string | undefined {
  if (!METHODS.includes(route?.method)) {
    return `Expected method to be one of ${METHODS.join(', ')}, found ${describe(route?.method)}`
  }
  const stray = Object.keys(route).find((key) => !FIELDS.includes(key))
  if (stray !== undefined) return `${quote(stray)} is not a field of a route`
  for (const part of ['params', 'query', 'body'] as const) {
    if (route[part] !== undefined && !isSchemaObject(route[part])) {
      return `Expected ${part} to be a schema object, ${foundInstead(route[part])}`
    }
  }
  if (route.body && (route.method === 'GET' || route.method === 'HEAD')) return `${route.method} takes no body`
  return (
    pathMistake(route.path) ??
    paramsMistake(route) ??
    (route.query && queryMistake(route.query)) ??
    responsesMistake(route.responses)
  )
}

export function pathMistake(path: string): string | undefined {
  if (typeof path !== 'string' || path[0] !== '/') return `Expected path to start with "/", found ${describe(path)}`
  if (path.includes('//')) return 'The path has an empty segment'
  const odd = path
    .split('/')
    .find((part) => (isParam(part) ? !/^:[\w-]+$/.test(part) : /^\.\.?$|[?#%*{}\\\p{Cs}]/u.test(part)))
  if (odd) return `Expected each segment of the path to be plain text or a :name, found ${quote(odd)}`
  const repeated = paramNames(path).find((name, index, names) => names.indexOf(name) < index)
  return repeated && `The path has :${repeated} twice`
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

function responsesMistake(responses: Route['responses'] | undefined): string | undefined {
  const entries = Object.entries(responses ?? {})
  if (!entries.length) return 'Expected responses to have a status'
  for (const [status, schema] of entries) {
    if (!/^[2-5]\d\d$/.test(status)) return `Expected a status from 200 to 599, found ${quote(status)}`
    if (schema === null) continue
    if (!isSchemaObject(schema)) return `Expected a schema object or null for ${status}, ${foundInstead(schema)}`
    if (BODILESS_STATUSES.includes(status)) return `A ${status} has no body, so its schema must be null`
  }
  return undefined
}
