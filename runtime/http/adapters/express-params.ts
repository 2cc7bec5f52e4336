import type { Request } from 'express'
import type { Route } from '../api.ts'
import { paramNames, pathMistake } from '../check-path.ts'
import { expressPath, needsPattern } from './express-path.ts'

type Params = Record<string, unknown>

/** The strings behind typed parameters, for a second `validate` in the same `app.use`. */
const originals = /* @__PURE__ */ new WeakMap<Params, Params>()

/**
 * Express sets `params` anew for each function of an `app.use`. The typed values stand in for the same strings, for as
 * long as the request is in the same router and under the same mount path.
 */
export function keepParams(request: Request, source: Params, typed: Params): void {
  const strings = originals.get(source) ?? source
  const { baseUrl, next } = request
  let assigned: Params | undefined = typed
  let shown: Params | undefined = typed
  Object.defineProperty(request, 'params', {
    enumerable: true,
    configurable: true,
    get: () => (request.baseUrl === baseUrl && request.next === next ? shown : assigned),
    set(params: Params | undefined) {
      const isSame = params && Object.keys(strings).every((name) => params[name] === strings[name])
      assigned = params
      shown = isSame ? { ...params, ...typed } : params
      if (isSame) originals.set(shown as Params, params)
    },
  })
}

/**
 * Mounted as a string, `/boxes:empty` is to Express `/boxes` and a parameter, which fits `/boxes:count` too. For such a
 * path, this makes what tells whether a request is the route's own, and drops the false parameters if it is.
 */
export function colonGuard({ method, path }: Partial<Route>): ((request: Request) => boolean) | undefined {
  if (!method || !path || !/[^/]:/.test(path) || pathMistake(path) || needsPattern({ path })) return undefined
  const pattern = expressPath({ method, path })
  const falseNames = [...path.matchAll(/[^/]:(\w+)/g)].map(([, name]) => name)
  const trueNames = paramNames(path)
  return (request) => {
    if (request.route?.path !== path) return true
    if (!pattern.test(request.path)) return false
    for (const name of falseNames) if (!trueNames.includes(name)) delete request.params[name]
    return true
  }
}
