import { isBranchObject, type JsonObject, setMember } from '../json/objects.ts'
import { checkDepth } from '../max-depth-error.ts'
import type { Key } from '../path/selectors.ts'
import { formatPath } from '../text/describe.ts'
import { TransformError } from './transform-error.ts'

/** A deep copy of the arrays and objects. Leaves, exact numbers among them, are shared. `name` is for messages. */
export function copy<T>(value: T, name = 'value', path: Key[] = []): T {
  const isArray = Array.isArray(value)
  if (!isArray && !isBranchObject(value)) return value
  const depth = path.length
  checkDepth(depth)
  const result = isArray ? [] : {}
  for (const key of isArray ? value.keys() : Object.keys(value)) {
    path[depth] = key
    // A sparse array is no JSON, and may be billions long.
    if (isArray && !(key in value))
      throw new TransformError(`The ${name} has a hole in an array, at ${formatPath(path)}`)
    setMember(result, key as string, copy((value as JsonObject)[key], name, path))
  }
  if (path.length > depth) path.pop()
  return result as T
}
