import { isObject } from '../../../runtime/json/objects.ts'
import { describe } from '../../../runtime/text/describe.ts'

/** Throws unless the value is an OpenAPI 3 document. */
export function checkVersion(value: unknown, file: string): void {
  const { openapi, swagger, swaggerVersion } = isObject(value) ? value : {}
  // In YAML, `3.0` without quotes is a number.
  if ((typeof openapi === 'string' || typeof openapi === 'number') && /^3(\.|$)/.test(`${openapi}`)) return
  if (swagger !== undefined || swaggerVersion !== undefined) {
    throw new Error(
      `${file} is Swagger ${swagger === undefined ? 1 : 2}, and only OpenAPI 3 is read. Upgrade it first, as with: npx swagger2openapi`,
    )
  }
  if (openapi !== undefined)
    throw new Error(`${file}: Expected "openapi" to be 3.0 or 3.1, found ${describe(openapi)}.`)
  throw new Error(
    `${file} is not an OpenAPI document: it has no "openapi" field. For a JSON Schema, use --from json-schema.`,
  )
}
