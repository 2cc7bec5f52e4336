import { assertValidSchema } from '../schema/is-schema.ts'
import type { Jtd } from '../schema/jtd.ts'
import { lower } from '../schema/lower.ts'
import { isLeaf, type Node } from '../schema/node.ts'
import { definitionOf, isLoop } from '../schema/resolve.ts'
import { type IsUnchanged, snapshotKeywords, snapshotParts } from '../schema/snapshot.ts'
import { graphOf } from '../schema/traverse.ts'
import type { Wrap } from './interpreter.ts'
import type { Issue } from './issue.ts'
import { limitOpenRefs } from './open-refs.ts'
import { roomFor } from './run.ts'
import { createWholeInterpreter } from './whole-interpreter.ts'

export interface ValidationConfig {
  /** Stop after this many issues. 0, the default, keeps every one. */
  maxErrors?: number
  /** Throw on opening this many refs at once. 0, the default, leaves only the limit on nesting. */
  maxDepth?: number
}

/** Gives undefined if the schema has changed since it was lowered. */
export type Validator = (value: unknown, room: number) => Issue[] | undefined

export type Validate = (schema: Jtd, value: unknown, config?: ValidationConfig) => Issue[]

/** Keeps a validator for each schema, for as long as the schema stays the same. */
export function validatingBy(create: (schema: Jtd, wraps: Wrap[]) => Validator): Validate {
  const validators = new WeakMap<Jtd, { maxDepth: number | undefined; issuesOf: Validator }>()
  return (schema, value, config) => {
    const room = roomFor(config)
    const maxDepth = config?.maxDepth
    const known = validators.get(schema)
    const issues = known && known.maxDepth === maxDepth && known.issuesOf(value, room)
    if (issues) return issues
    const issuesOf = create(schema, maxDepth && maxDepth > 0 ? [limitOpenRefs(maxDepth)] : [])
    validators.set(schema, { maxDepth, issuesOf })
    return issuesOf(value, room) as Issue[]
  }
}

/** By RFC 8927 alone, which ignores `metadata`. */
export const validateByRfc: Validate = /* @__PURE__ */ validatingBy((schema, wraps) => {
  assertValidSchema(schema)
  return createValidator(schema, wraps)
})

/** The caller may change the schema between calls, so each call compares the parts that it uses, once each. */
export function createValidator(schema: Jtd, wraps: Wrap[]): Validator {
  const root = lower(schema)
  const isRootUnchanged = snapshotKeywords(schema)
  const snapshots = new Map<Node, IsUnchanged>()
  for (const node of graphOf([root]).keys()) if (!isLeaf(node)) snapshots.set(node, snapshotParts(node, schema))
  let call = 0
  let hasChanged = false

  /** A ref answers for every ref after it, since those have no judge. A loop throws when the schema is lowered again. */
  const comparisonOf = (node: Node): IsUnchanged => {
    const own = snapshots.get(node) as IsUnchanged
    if (node.form !== 'ref') return own
    if (isLoop(node)) return () => false
    return () => {
      for (let ref: Node = node; ref.form === 'ref'; ref = definitionOf(ref)) if (!snapshots.get(ref)?.()) return false
      return true
    }
  }

  const watch: Wrap = (judge, node) => {
    if (isLeaf(node)) return judge
    const isUnchanged = comparisonOf(node)
    let comparedIn = 1
    return (value, run) => {
      if (comparedIn !== call) {
        comparedIn = call
        hasChanged ||= !isUnchanged()
      }
      return !hasChanged && judge(value, run)
    }
  }

  const interpret = createWholeInterpreter(root, ...wraps, watch)
  return (value, room) => {
    if (!isRootUnchanged()) return undefined
    call++
    const issues = interpret(value, room)
    return hasChanged ? undefined : issues
  }
}
