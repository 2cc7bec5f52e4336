// Rules have JSON Schema's names and meanings, so most are copied.
import type { JsonObject } from '../json/objects.ts'
import { type Constraint, constraintsOf, ownConstraints } from '../rules/constraints.ts'
import { defaultOf } from '../rules/defaults.ts'
import { rulesOf } from '../rules/rules.ts'
import { lower } from '../schema/lower.ts'
import type { Concrete, Node, PropertiesNode } from '../schema/node.ts'
import { acceptsNull, isLoop, resolve } from '../schema/resolve.ts'
import { uniteForReading } from '../union/unite.ts'
import { type ConvertSchema, convertNode, type Dialect, type Refine } from './convert.ts'
import { convertLinkedRoot } from './links.ts'
import { inlineRefs } from './root.ts'

type Side = 'input' | 'output'

/** What rules say of the JSON that parsing accepts, and of the JSON for what it returns, on top of `metadata.as`. */
export function ruleKeywords(as?: Record<Side, Refine>): Record<Side, Refine> {
  const refineFor =
    (side: Side): Refine =>
    (node, dialect, form) => {
      const schema = { ...form, ...as?.[side](node, dialect, form) }
      if (node.form === 'union') return { anyOf: node.parts.map((part) => convertNode(part, dialect)) }
      if (node.form === 'properties') return { ...schema, ...withDefaults(node, schema, side) }
      const constraints = ownConstraints(node).filter(isExpressible)
      const narrowed = node.form === 'ref' && constraints.length ? besideRef(node, schema, dialect) : schema
      for (const constraint of constraints) Object.assign(narrowed, keywordsOf(constraint, narrowed, dialect))
      // A definition's null is none of the values.
      if (node.form === 'ref' && narrowed.enum && acceptsNull(node) && !node.nullable)
        (narrowed.enum as unknown[]).push(null)
      return narrowed
    }
  return { input: refineFor('input'), output: refineFor('output') }
}

/** As `convertWithLinks`, for a schema with rules. */
export const convertWithRules: ConvertSchema = (schema, base, keyword) => {
  const root = lower(schema, uniteForReading)
  const staysRef =
    root.form === 'ref' && (isLoop(root) || constraintsOf(root).some(({ owner }) => owner.form === 'ref'))
  if (staysRef) return convertLinkedRoot(root, base, keyword)
  const top = inlineRefs(root)
  const metadata = { ...top.jtd.metadata, rules: rulesOf(resolve(root).jtd) }
  return convertLinkedRoot({ ...top, jtd: { metadata } }, base, keyword)
}

const TEXT_RULES = ['minLength', 'maxLength', 'pattern', 'format']

/** JSON Schema cannot compare the digits in a string. */
const isExpressible = ({ rule, target }: Constraint): boolean =>
  jsonTypeOf(target) !== 'string' || TEXT_RULES.includes(rule)

function jsonTypeOf(node: Concrete): string {
  if (node.form !== 'type') return 'array'
  return node.type === 'string' || node.type === 'boolean' ? node.type : 'number'
}

/** Older drafts ignore what stands beside a `$ref`, and strict validators want a `type` beside each keyword. */
const besideRef = (node: Node, { $ref }: JsonObject, { openApi }: Dialect): JsonObject => ({
  $ref: undefined,
  allOf: [{ $ref }],
  // With a `type`, OpenAPI 3.0 would get `nullable`, which does not reach into the `allOf`.
  type: acceptsNull(node) && (!node.nullable || openApi === '3.0') ? undefined : jsonTypeOf(resolve(node)),
})

function keywordsOf({ rule, limit }: Constraint, schema: JsonObject, { openApi }: Dialect): JsonObject {
  const { minimum = -Infinity, maximum = Infinity } = schema as Record<string, number>
  const bound = Number(limit)
  switch (rule) {
    case 'integer': {
      const most = Number.MAX_SAFE_INTEGER
      return { type: schema.type && 'integer', format: openApi && 'int64', minimum: -most, maximum: most }
    }
    case 'minimum':
      return { minimum: Math.max(minimum, bound) }
    case 'maximum':
      return { maximum: Math.min(maximum, bound) }
    // In OpenAPI 3.0 these are flags on the other two.
    case 'exclusiveMinimum':
      return openApi === '3.0' ? (bound < minimum ? {} : { minimum: bound, [rule]: true }) : { [rule]: bound }
    case 'exclusiveMaximum':
      return openApi === '3.0' ? (bound > maximum ? {} : { maximum: bound, [rule]: true }) : { [rule]: bound }
    case 'enum':
      return { enum: [...limit] }
    case 'pattern':
      return schema.pattern ? { allOf: [{ pattern: limit }] } : { pattern: limit }
    default:
      return { [rule]: limit }
  }
}

function withDefaults({ members }: PropertiesNode, schema: JsonObject, side: Side): JsonObject | undefined {
  const filled = [...members.values()].filter((member) => defaultOf(member) !== undefined)
  if (!filled.length) return undefined
  const properties = schema.properties as Record<string, JsonObject>
  for (const member of filled) properties[member.key].default = defaultOf(member)
  const required = (schema.required ?? []) as string[]
  return side === 'output' ? { required: [...required, ...filled.map(({ key }) => key)] } : undefined
}
