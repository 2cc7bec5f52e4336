export type JsonObject = Record<string, unknown>

// `${{}}` is "[object Object]", in fewer bytes: this file is in every bundle.

/** Plain objects, class instances and objects without a prototype; not arrays, `Date`, `Map` and the like. */
export function isObject(value: unknown): value is JsonObject {
  return value?.constructor === Object || {}.toString.call(value) === `${{}}`
}

/** `isObject` for walks over any data, which meet many arrays and leaves: it turns those away faster. */
export function isBranchObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && isObject(value)
}

/** A copy of an object that inherits nothing, so that every name read from it is its own; false for other values. */
export const ownMembers = (value: unknown): JsonObject | false =>
  ({}).toString.call(value) === `${{}}` && { __proto__: null, ...(value as object) }

/** Whether JSON would write this member of the object. */
export function hasMember(object: object, key: string): boolean {
  return {}.propertyIsEnumerable.call(object, key)
}

/** Assigns a member; `__proto__` is an ordinary key. */
export function setMember(object: JsonObject, key: string, value: unknown): void {
  if (key === '__proto__') {
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true })
  } else {
    object[key] = value
  }
}
