// The `default` rule. Defaults are filled in first, so they are converted and judged like the rest of the value.
import { mapParts, type Visit, variantOf } from '../convert/map-parts.ts'
import { canRead, isObject, type JsonObject, setMember } from '../json/objects.ts'
import { checkDepth } from '../max-depth-error.ts'
import { modelOf } from '../schema/model-of.ts'
import type { Member, Node, PropertiesNode } from '../schema/node.ts'
import { resolve } from '../schema/resolve.ts'
import { graphOf, leadingTo } from '../schema/traverse.ts'
import type { Fill } from './filling.ts'
import { rulesOf } from './rules.ts'

export const defaultOf = ({ node, required }: Member): unknown => (required ? undefined : rulesOf(node.jtd).default)

export const hasDefaults = (node: Node): boolean =>
  node.form === 'properties' && [...node.members.values()].some((member) => defaultOf(member) !== undefined)

const fills = /* @__PURE__ */ new WeakMap<Node, Visit>()

/** Fills a value in by the model, where there is no generated code for it. */
export const fillByModel: Fill = (value, checker) => {
  const root = modelOf(checker)
  if (!fills.has(root)) fills.set(root, fillingVisit(root))
  return fills.get(root)?.(root, value, '', 0)
}

function fillingVisit(root: Node): Visit {
  const leading = leadingTo(graphOf([root]), hasDefaults)

  const underway = new Set<Member>()

  /** A default that calls for itself again would never end, and one that does so twice would fill the memory first. */
  const filledDefault = (member: Member, depth: number): unknown => {
    if (underway.has(member)) checkDepth(Infinity)
    underway.add(member)
    try {
      return visit(member.node, copyOf(defaultOf(member)), member.key, depth)
    } finally {
      underway.delete(member)
    }
  }

  const fillMembers = ({ members }: PropertiesNode, value: JsonObject, depth: number): JsonObject => {
    checkDepth(depth)
    const result = { ...value }
    for (const member of members.values()) {
      const { key, node, required } = member
      const fallback = defaultOf(member)
      if (fallback === undefined && !leading.has(node)) continue
      const given = (required ? Object.hasOwn(result, key) : canRead(value, key)) ? value[key] : undefined
      if (given !== undefined) setMember(result, key, visit(node, given, key, depth + 1))
      else if (fallback !== undefined) setMember(result, key, filledDefault(member, depth + 1))
    }
    return result
  }

  const visit: Visit = (written, value, _key, depth) => {
    if (!leading.has(written)) return value
    const node = resolve(written)
    const shape = node.form === 'discriminator' ? variantOf(node, value) : node
    if (!shape || !leading.has(shape)) return value
    if (shape.form !== 'properties') return mapParts(shape, value, depth, visit, Object.keys)
    return isObject(value) ? fillMembers(shape, value, depth) : value
  }
  return visit
}

function copyOf(json: unknown): unknown {
  if (Array.isArray(json)) return json.map(copyOf)
  return isObject(json) ? Object.fromEntries(Object.entries(json).map(([key, part]) => [key, copyOf(part)])) : json
}
