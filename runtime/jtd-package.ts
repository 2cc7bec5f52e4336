// `unplugin-jtd/jtd`: the `jtd` package's API to the letter. Its `Schema` and `ValidationError` are other types than
// the runtime's, and its errors hold the two paths alone.

import { MaxDepthExceededError } from './max-depth-error.ts'
import * as forms from './schema/forms.ts'
import { isSchema, isValidSchema } from './schema/is-schema.ts'
import type { Jtd } from './schema/jtd.ts'
import { type ValidationConfig, validateByRfc } from './validate/validate-rfc.ts'

export * from './schema/forms.ts'
export type { Jtd as Schema, JtdType as Type } from './schema/jtd.ts'
export { isSchema, isValidSchema, MaxDepthExceededError, type ValidationConfig }

/** RFC 8927's error indicator. */
export interface ValidationError {
  instancePath: string[]
  schemaPath: string[]
}

/** The error indicators of a value under a schema. */
export function validate(schema: Jtd, value: unknown, config?: ValidationConfig): ValidationError[] {
  return validateByRfc(schema, value, config).map(({ instancePath, schemaPath }) => ({ instancePath, schemaPath }))
}

// The package is CommonJS, so ES modules often import it by default.
export default { ...forms, isSchema, isValidSchema, MaxDepthExceededError, validate }
