import { Ajv2020 } from 'ajv/dist/2020.js'
import addFormats from 'ajv-formats'

/** Ajv with the formats that the converter knows. The others are notes to both. */
export function createAjv() {
  const ajv = new Ajv2020({
    strict: false,
    logger: false,
    validateSchema: false,
    ownProperties: true,
    code: { optimize: false },
  })
  // Its tracking of evaluated properties throws on some unions, and these schemas do not need it.
  ajv.opts.unevaluated = false
  return addFormats(ajv, ['date-time', 'date', 'email', 'uri', 'uuid', 'int32'])
}

/** A copy of some JSON, with each object in it passed through `edit`. */
export const edited = (json, edit) =>
  JSON.parse(JSON.stringify(json), (_key, value) =>
    typeof value === 'object' && value && !Array.isArray(value) ? edit(value) : value,
  )

/** The converter reads `oneOf` as `anyOf`. */
export function oneOfAsAnyOf(schema) {
  const { oneOf, ...others } = schema
  return Array.isArray(oneOf) ? { ...others, allOf: [...(others.allOf ?? []), { anyOf: oneOf }] } : schema
}

/** Ajv refuses a `nullable` without a `type`, an empty `enum`, and an `$id` that two examples share. */
export function forAjv(schema) {
  if (typeof schema.$id === 'string') return forAjv({ ...schema, $id: undefined })
  if (Array.isArray(schema.enum) && !schema.enum.length) return false
  const { nullable, ...others } = schema
  if (typeof nullable !== 'boolean' || schema.type) return schema
  return nullable ? { anyOf: [{ type: 'null' }, others] } : others
}
