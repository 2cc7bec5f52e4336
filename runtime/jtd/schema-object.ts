import { createSafeParse, createValidate, type Rules, throwing } from './members.ts'
import type { Schema } from './schema.ts'
import { createSafeParseJson, createStringify, type IsPlain } from './text-members.ts'
import { convertRoot, type JsonSchemaOptions } from './to-json-schema.ts'

/** Every member on one object. `made` holds those that exist already, such as a module's named exports. */
export function createSchemaObject(rules: Rules, isPlain: IsPlain, made?: Partial<Schema>): Schema {
  const { safeParse = createSafeParse(rules), safeParseJson = createSafeParseJson(rules, isPlain) } = made ?? {}
  const toJsonSchema = (options?: JsonSchemaOptions) => convertRoot(rules, options)
  return {
    is: rules.is as Schema['is'],
    validate: createValidate(rules),
    parse: throwing(safeParse),
    safeParse,
    parseJson: throwing(safeParseJson),
    safeParseJson,
    stringify: createStringify(rules, isPlain),
    schema: rules.schema,
    '~standard': {
      version: 1,
      vendor: 'unplugin-jtd',
      jsonSchema: { input: toJsonSchema, output: toJsonSchema },
      validate(value) {
        const { error, data } = safeParse(value)
        return error ? { issues: error.issues } : { value: data }
      },
    },
    ...made,
  }
}
