import { MaxDepthExceededError } from '../max-depth-error.ts'
import { createFollow, withAllParts } from './follow.ts'
import { interpret, roomFor } from './interpret.ts'
import { assertValidSchema } from './is-schema.ts'
import type { Issue } from './issue.ts'
import type { Jtd } from './jtd.ts'

export interface ValidationConfig {
  /** Stop after this many issues. 0, the default, keeps every one. */
  maxErrors?: number
  /** Throw on opening this many refs at once. 0, the default, leaves only the limit on nesting. */
  maxDepth?: number
}

/** Schemas that have been checked, each with the number of its definitions. */
const definitionCounts = /* @__PURE__ */ new WeakMap<Jtd, number>()

/** The issues of a value under a schema that arrives at run time. An invalid schema throws `InvalidSchemaError`. */
export function validate(schema: Jtd, value: unknown, config?: ValidationConfig): Issue[] {
  const maxDepth = config?.maxDepth ?? 0
  let count = definitionCounts.get(schema) ?? recount(schema)
  const onRef = (_depth: number, before: number): void => {
    // The caller may have added definitions since they were counted.
    if (before >= count) count = recount(schema)
    if (before >= count) throw new MaxDepthExceededError('The schema has a loop of refs')
  }
  const rules = withAllParts(schema, (root, report, visit, path) => {
    if (!(maxDepth > 0)) return createFollow(root, report, visit, path, onRef)
    const openRefs: number[] = []
    const follow = createFollow(root, report, visit, path, (depth, before) => {
      onRef(depth, before)
      if (++openRefs[depth] >= maxDepth) throw new MaxDepthExceededError(`Refs are nested past maxDepth (${maxDepth})`)
    })
    return (jtd, part, at, depth) => {
      openRefs[depth] = depth && openRefs[depth - 1]
      return follow(jtd, part, at, depth)
    }
  })
  return interpret(rules, value, roomFor(config))
}

function recount(schema: Jtd): number {
  assertValidSchema(schema)
  const count = Object.keys(schema.definitions ?? {}).length
  definitionCounts.set(schema, count)
  return count
}
