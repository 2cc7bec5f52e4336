import { sparseIndices } from '../json/arrays.ts'
import { isBranchObject, isObject, type JsonObject, setMember } from '../json/objects.ts'
import type { SchemaLike } from '../schema/model-of.ts'
import { type Concrete, isLeaf, type Leaf, type Member, type Node } from '../schema/node.ts'
import { resolve } from '../schema/resolve.ts'
import { partsOf } from '../schema/traverse.ts'
import { looseModelOf } from '../union/loose-model.ts'
import { isBlank, isEmptyFile, isFile, isList, meansNull } from './blanks.ts'
import { type Field, fieldOf } from './field-names.ts'
import { fromText, takesText } from './from-text.ts'
import { fieldsKey, type VisitField, type WithFields } from './map-fields.ts'
import { type KeysOf, mapParts, type Visit, variantOf } from './map-parts.ts'
import { Branch, MAX_GAPS, needsNesting, nest } from './nest.ts'

export interface CoerceOptions {
  /** Gives a required array that is absent the value `[]`, which a query or a form has no way to write. */
  fillArrays?: boolean
}

/**
 * Turns the strings of a query, a form or an environment into the schema's types, and nests names such as
 * `items[0].n`. What does not convert is left as it is, so pass the result to `parse`.
 */
export function coerce(schema: SchemaLike, input: unknown, { fillArrays }: CoerceOptions = {}): unknown {
  const entries = isEntries(input) ? filledEntries(input) : undefined
  const value = entries ? group(entries) : input
  const fields = (schema as WithFields)[fieldsKey]
  if (fields && isObject(value)) {
    fields.visit ??= visitingFields(looseModelOf(schema))
    const copy = fields.map(value, fields.visit)
    if (copy && fillArrays) addArrays(resolve(looseModelOf(schema)), copy)
    if (copy) return copy
  }
  const root = looseModelOf(schema)
  // Grouping loses the order between names, which tells the items of `items[][n]` apart.
  const isNested = entries && needsNesting(resolve(root), value as JsonObject)
  return (fillArrays ? coerceAndFill : coerceValue)(root, isNested ? new Branch(entries.map(fieldOf)) : value, '', 0)
}

function coercing(fillArrays: boolean): Visit {
  const visit: Visit = (written, sent, _key, depth) => {
    const node = resolve(written)
    if (typeof sent === 'string' && meansNull(written, sent)) return null
    if (node.form === 'union') {
      const chosen = node.map(sent, depth, visit, true)
      return chosen instanceof Branch ? nestFreely(node, chosen) : chosen
    }
    if (typeof sent === 'string') {
      if (node.form === 'type') return fromText(node, sent)
      if (node.form !== 'elements') return sent
      if (isBlank(written, sent)) return []
      // Only once: a schema of arrays in arrays might never come to an end.
      return [isList(node.item) ? sent : visit(node.item, sent, 0, depth + 1)]
    }
    if (node.form === 'empty') return sent instanceof Branch ? nestFreely(node, sent) : sent
    if (isLeaf(node) && Array.isArray(sent)) return fromRepeated(node, sent)
    const value = shaped(node, sent)
    const copy = mapParts(node, value, depth, visit, filledKeys)
    if (fillArrays && copy !== value) addArrays(node, copy as JsonObject)
    return copy
  }
  return visit
}

const coerceValue = /* @__PURE__ */ coercing(false)
const coerceAndFill = /* @__PURE__ */ coercing(true)

function visitingFields(root: Node): VisitField {
  const fields = partsOf(resolve(root))
  const plainTypes = fields.map((field) => (field.form === 'type' && !field.nullable ? field : undefined))
  return (value, index) => {
    const type = plainTypes[index]
    return type && typeof value === 'string' ? fromText(type, value) : coerceValue(fields[index], value, index, 1)
  }
}

/** The value with one level of its names nested, and an array without its blanks. */
function shaped(node: Concrete, sent: unknown): unknown {
  const hasNames = !(sent instanceof Branch) && isBranchObject(sent) && needsNesting(node, sent)
  const branch = hasNames ? new Branch(Object.entries(sent).map(fieldOf)) : sent
  const value = branch instanceof Branch ? nest(node, branch) : sent
  if (node.form !== 'elements') return value
  const items = isFile(value) ? [value] : value
  if (!Array.isArray(items) || hasManyHoles(items)) return items
  // This also closes the gaps that multer leaves between indices.
  return items.filter((item) => !isBlank(node.item, item))
}

const hasManyHoles = (array: unknown[]): boolean => array.length - (sparseIndices(array) ?? array).length > MAX_GAPS

/** Where no schema directs, the names alone decide. */
function nestFreely(node: Concrete, branch: Branch): unknown {
  const value = nest(node, branch) as JsonObject
  for (const [key, part] of Object.entries(value)) {
    if (part instanceof Branch) setMember(value, key, nestFreely(node, part))
  }
  return value
}

/** A hidden field goes before a checkbox or radio buttons, to be sent when they are not. Other repeats are left. */
function fromRepeated(node: Leaf, texts: unknown[]): unknown {
  if (texts.length !== 2 || typeof texts[1] !== 'string' || typeof texts[0] !== 'string') return texts
  const [hidden, chosen] = texts.map((text) => (node.form === 'type' ? fromText(node, text as string) : text))
  const isHidden = hidden === '' ? !takesText(node, '') : hidden === false && typeof chosen === 'boolean'
  return isHidden && chosen !== '' ? chosen : texts
}

const filledKeys: KeysOf = (object, { members }) =>
  Object.keys(object).filter((key) => {
    const member = members.get(key)
    return !member || !isAbsent(member, object[key])
  })

function isAbsent({ node, required }: Member, value: unknown): boolean {
  if (value === '') return !required && isBlank(node, value)
  if (typeof value !== 'object') return false
  const concrete = resolve(node)
  if (concrete.form !== 'elements') return concrete.form === 'empty' && isEmptyFile(value)
  if (required) return false
  const items = value instanceof Branch ? value.fields.map(valueIfItem) : Array.isArray(value) ? value : [value]
  return items.length > 0 && !hasManyHoles(items) && items.every((item) => isBlank(concrete.item, item))
}

const valueIfItem = ({ path, value }: Field): unknown => (/^(\[\d{0,3}\]|\.\d{1,3})?$/.test(path) ? value : undefined)

function addArrays(node: Concrete, object: JsonObject): void {
  const shape = node.form === 'discriminator' ? variantOf(node, object) : node
  if (shape?.form !== 'properties') return
  for (const { key, node: part, required } of shape.members.values()) {
    if (!required) break
    if (isList(part) && !Object.hasOwn(object, key)) setMember(object, key, [])
  }
}

/** `URLSearchParams`, `FormData`, `Headers` or a `Map`. */
function isEntries(input: unknown): input is Iterable<[string, unknown]> {
  return typeof (input as Map<string, unknown> | undefined)?.get === 'function' && Symbol.iterator in (input as object)
}

const filledEntries = (entries: Iterable<[string, unknown]>): [string, unknown][] =>
  [...entries].filter(([, value]) => !isEmptyFile(value))

/** A key that is repeated gets an array. */
function group(entries: Iterable<[string, unknown]>): JsonObject {
  const groups = new Map<string, unknown[]>()
  for (const [key, value] of entries) if (!groups.get(key)?.push(value)) groups.set(key, [value])
  return Object.fromEntries([...groups].map(([key, values]) => [key, values.length > 1 ? values : values[0]]))
}
