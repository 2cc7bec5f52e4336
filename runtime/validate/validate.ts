import { allRuleWraps } from '../rules/all-wraps.ts'
import { hasRules } from '../rules/check-written.ts'
import { prepareSchema } from '../rules/prepare.ts'
import { assertValidSchema } from '../schema/is-schema.ts'
import type { Jtd } from '../schema/jtd.ts'
import { lower } from '../schema/lower.ts'
import { snapshotWhole } from '../schema/snapshot.ts'
import { unitingWith } from '../union/with-unions.ts'
import type { Issue } from './issue.ts'
import { createValidator, type ValidationConfig, validatingBy } from './validate-rfc.ts'
import { createWholeInterpreter } from './whole-interpreter.ts'

const validateWithRules = /* @__PURE__ */ validatingBy((schema, wraps) => {
  let isRuled = false
  assertValidSchema(schema, (jtd) => {
    isRuled ||= hasRules(jtd)
    return undefined
  })
  if (!isRuled) return createValidator(schema, wraps)
  // With `extends`, what is lowered is a copy, so the whole of the original is compared on each call.
  const isUnchanged = snapshotWhole(schema)
  const interpret = createWholeInterpreter(lower(prepareSchema(schema), unitingWith()), ...allRuleWraps(), ...wraps)
  return (value, room) => (isUnchanged() ? interpret(value, room) : undefined)
})

/** The issues of a value under a schema that arrives at run time. An invalid schema throws `InvalidSchemaError`. */
export function validate(schema: Jtd, value: unknown, config?: ValidationConfig): Issue[] {
  return validateWithRules(schema, value, config)
}
