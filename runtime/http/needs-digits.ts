import { isExactNumber } from '../schema/as.ts'
import { modelOf } from '../schema/model-of.ts'
import { reaches } from '../schema/traverse.ts'
import type { RouteSchema } from './api.ts'

const needs = /* @__PURE__ */ new WeakMap<RouteSchema, boolean>()

/**
 * Whether the schema reads numbers from their digits, which `JSON.parse` loses. Only then is a body's text preferred to
 * the framework's value, which is parsed already and which other middleware may have changed on purpose.
 */
export function needsDigits(schema: RouteSchema): boolean {
  let answer = needs.get(schema)
  if (answer === undefined) {
    answer = reaches(modelOf(schema), isExactNumber)
    needs.set(schema, answer)
  }
  return answer
}
