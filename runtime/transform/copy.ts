import { isBranchObject, type JsonObject, setMember } from '../json/objects.ts'
import { checkDepth } from '../max-depth-error.ts'

/** A deep copy of the arrays and objects. Leaves, exact numbers among them, are shared. */
export function copy<T>(value: T, depth = 0): T {
  if (Array.isArray(value)) {
    checkDepth(depth)
    return value.map((item) => copy(item, depth + 1)) as T
  }
  if (!isBranchObject(value)) return value
  checkDepth(depth)
  const result: JsonObject = {}
  for (const key of Object.keys(value)) setMember(result, key, copy(value[key], depth + 1))
  return result as T
}
