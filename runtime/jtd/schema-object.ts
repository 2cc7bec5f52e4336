import { createParse, createSafeParse, createValidate, type Rules } from './members.ts'
import type { Schema } from './schema.ts'

/** Every member on one object. `made` holds those that a module also exports by name. */
export function createSchemaObject(rules: Rules, made?: Partial<Schema>): Schema {
  const safeParse = createSafeParse(rules)
  return {
    is: rules.is as Schema['is'],
    validate: createValidate(rules),
    parse: createParse(rules),
    safeParse,
    schema: rules.schema,
    '~standard': {
      version: 1,
      vendor: 'unplugin-jtd',
      validate(value) {
        const result = safeParse(value)
        return result.success ? { value: result.data } : { issues: result.error.issues }
      },
    },
    ...made,
  }
}
