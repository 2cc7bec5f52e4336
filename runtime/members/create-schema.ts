import { MaxDepthExceededError } from '../max-depth-error.ts'
import { prepareSchema } from '../rules/prepare.ts'
import { modelOf } from '../schema/model-of.ts'
import { findRefLoop } from '../schema/ref-loop.ts'
import { reaches } from '../schema/traverse.ts'
import { quote } from '../text/describe.ts'
import { withUnionMembers } from '../union/strays.ts'
import { interpretedChecker, interpretedParts, unitingAny } from './interpreted.ts'
import type { Schema } from './schema.ts'
import { makeSchemaObject } from './schema-object.ts'

/**
 * A schema object, interpreted, for a schema that arrives at run time. Throws `InvalidSchemaError`, or
 * `MaxDepthExceededError` for a loop of refs.
 */
export function createSchema<T = unknown>(schema: unknown): Schema<T> {
  const jtd = prepareSchema(schema)
  const loop = findRefLoop(jtd)
  if (loop) throw new MaxDepthExceededError(`The definition ${quote(loop[0])} starts a loop of refs`)
  const checker = interpretedChecker(jtd)
  const made = makeSchemaObject(checker, interpretedParts(checker)) as Schema<T>
  return reaches(modelOf(checker), ({ form }) => form === 'union') ? withUnionMembers(made, unitingAny()) : made
}
