import { convertLinked } from '../json-schema/links.ts'
import { MaxDepthExceededError } from '../max-depth-error.ts'
import { asFault, isRich } from '../rich/as.ts'
import { createRichSchemaObject } from '../rich/members.ts'
import { quote } from '../text/describe.ts'
import { surelyAccepts } from './accepts.ts'
import { isEmptyForm } from './forms.ts'
import { interpret } from './interpret.ts'
import { assertValidSchema } from './is-schema.ts'
import type { Jtd } from './jtd.ts'
import type { Rules } from './members.ts'
import type { Schema } from './schema.ts'
import { createSchemaObject } from './schema-object.ts'
import { nonJsonIssues } from './text-issues.ts'
import { findRefLoop, reachableFrom } from './traverse.ts'
import { withAllParts } from './validate.ts'

/**
 * A schema object, interpreted, for a schema that arrives at run time. Throws `InvalidSchemaError`, or
 * `MaxDepthExceededError` for a loop of refs.
 */
export function createSchema<T = unknown>(schema: unknown): Schema<T> {
  assertValidSchema(schema, asFault)
  const loop = findRefLoop(schema)
  if (loop) throw new MaxDepthExceededError(`The definition ${quote(loop[0])} starts a loop of refs`)
  const reached = [...reachableFrom([schema], schema.definitions)]
  const open = reached.some((jtd) => isEmptyForm(jtd) || jtd.additionalProperties)
  const create = reached.some(isRich) ? createRichSchemaObject : createSchemaObject
  // With no generated code to say that a value is plain, the text members take their careful way.
  const textRules = { isPlain: () => false, openIssues: open ? nonJsonIssues : undefined }
  return create(interpretedRules(schema), textRules, convertLinked) as Schema<T>
}

function interpretedRules(schema: Jtd): Rules {
  const rules: Rules = {
    ...withAllParts(schema),
    is(value) {
      try {
        return !!surelyAccepts(rules, schema, value, 0) || !interpret(rules, value, 1).length
      } catch {
        // A getter or a proxy threw.
        return false
      }
    },
  }
  return rules
}
