// Sorts a form's fields into objects and arrays, one level at a time, as the schema directs. What fits nowhere keeps its
// name, or takes a shape that the schema refuses, so that `parse` reports it.
import { isBranchObject, type JsonObject, setMember } from '../json/objects.ts'
import { type Concrete, isLeaf, type Node, type PropertiesNode } from '../schema/node.ts'
import { resolve } from '../schema/resolve.ts'
import type { StandIn } from '../union/map-once.ts'
import { isFile, isList, meansNull } from './blanks.ts'
import { type Field, fieldOf, firstStep, hasSteps, restOfName, type Step, stepToMember } from './field-names.ts'
import { variantOf } from './map-parts.ts'

/** How many indices an array may skip, as a form does whose rows were removed or whose boxes were not ticked. */
export const MAX_GAPS = 1000

const INDEX = /^(0|[1-9]\d*)$/

/** The fields that lead to one place, in the order sent. It stands in for the value there until `nest` is called. */
export class Branch implements StandIn {
  readonly fields: Field[]

  constructor(fields: Field[]) {
    this.fields = fields
  }

  '~identity'(idOf: (value: unknown) => number): string {
    return JSON.stringify(this.fields.map(({ path, value }) => [path, idOf(value)]))
  }
}

/** Whether some of the object's keys are to be read as names of places under the node. */
export function needsNesting(node: Concrete, object: JsonObject): boolean {
  if (isLeaf(node)) return false
  const keys = Object.keys(object)
  if (node.form === 'elements') return keys.length > 0
  if (node.form === 'union') return keys.some(hasSteps)
  // Any text is a key of a map, so its keys stay whole if they can.
  if (node.form === 'values') return keys.some((key) => hasSteps(key) && !hasShape(node.item, object[key]))
  const shape = node.form === 'properties' ? node : variantOf(node, object)
  return keys.some((key) => !shape?.members.has(key) && hasSteps(key))
}

const isSent = (value: unknown): boolean => typeof value === 'string' || isFile(value)

/** False if the value is a form's text or file, and the node wants more structure than that. */
function hasShape(written: Node, value: unknown): boolean {
  const node = resolve(written)
  if (isLeaf(node) || node.form === 'union' || meansNull(written, value)) return true
  if (node.form !== 'elements') return !Array.isArray(value) && !isSent(value)
  if (Array.isArray(value)) return Object.values(value).every((item) => !isSent(item) || hasShape(node.item, item))
  return !isSent(value) || (!isList(node.item) && hasShape(node.item, value))
}

/** The object or array that the fields spell. Where the node has a part, the value there may be a `Branch`. */
export function nest(node: Concrete, branch: Branch): unknown {
  // A parser may have nested some names and not others.
  const fields = branch.fields.flatMap((field) =>
    !field.path && isBranchObject(field.value) ? Object.entries(field.value).map(fieldOf) : field,
  )
  if (node.form === 'elements') return toArray(fields) ?? leftOver(fields)
  if (fields.some(({ path }) => !path)) return conflict(fields)
  switch (node.form) {
    case 'type':
    case 'enum':
      return leftOver(fields)
    case 'empty':
    case 'union':
      return toArray(fields) ?? toObject(fields, firstStep)
    case 'values':
      if (fields.some(({ path }) => path.startsWith('[]'))) return conflict(fields)
      return toObject(fields, (field) => stepToEntry(node.item, field))
    case 'properties':
      return toMembers(node, fields)
    case 'discriminator': {
      const tags = fields.filter((field) => restOfName(field) === node.tag)
      const variant = tags.length === 1 && node.variants.get(tags[0].value as string)
      return variant ? toMembers(variant, fields) : leftOver(fields)
    }
  }
}

/** A typed leaf has no parts for a name to lead to. */
function hasParts(node: Node): boolean {
  const { form } = resolve(node)
  return form !== 'type' && form !== 'enum'
}

function toMembers(node: PropertiesNode, fields: Field[]): JsonObject {
  const given = new Set(fields.filter(({ value }) => !isBranchObject(value)).map(restOfName))
  return toObject(fields, (field) => {
    const step = stepToMember(node, field)
    const member = step && node.members.get(step.key)
    if (!member) return undefined
    // The empty form would accept a conflict, so there the longer name stays an unknown key.
    const isTaken = given.has(member.key) && resolve(member.node).form === 'empty'
    return !step.rest || (hasParts(member.node) && !isTaken) ? step : undefined
  })
}

function stepToEntry(item: Node, field: Field): Step | undefined {
  if (field.name !== undefined && hasShape(item, field.value) && !meansNull(item, field.value)) return undefined
  // Nothing else could be meant by `hosts.example.com`.
  return !hasParts(item) && !field.path.includes('[') ? undefined : firstStep(field)
}

function toObject(fields: Field[], stepOf: (field: Field) => Step | undefined): JsonObject {
  const places = new Map<string, Field[]>()
  for (const field of fields) addTo(places, stepOf(field) ?? { key: restOfName(field), rest: '' }, field.value)
  const object: JsonObject = {}
  for (const [key, place] of places) setMember(object, key, valueAt(place))
  return object
}

function addTo(places: Map<string, Field[]>, { key, rest }: Step, value: unknown): void {
  const field = { path: rest, value }
  if (!places.get(key)?.push(field)) places.set(key, [field])
}

/** A name that is repeated gets an array. */
function valueAt(fields: Field[]): unknown {
  if (fields.some(({ path }) => path)) return new Branch(fields)
  return fields.length > 1 ? fields.flatMap(({ value }) => itemsOf(value)) : fields[0].value
}

/** Without holes, however many there are. */
const itemsOf = (value: unknown): unknown[] => (Array.isArray(value) ? Object.values(value) : [value])

const leftOver = (fields: Field[]): JsonObject => toObject(fields, () => undefined)

/** As in `a=1&a[b]=2`. Both are kept, in an array, which no object's schema accepts. */
const conflict = (fields: Field[]): unknown[] => [
  ...fields.filter(({ path }) => !path).map(({ value }) => value),
  leftOver(fields.filter(({ path }) => path)),
]

/** Items with an index come first, in its order. Undefined if the fields spell no array. */
function toArray(fields: Field[]): unknown[] | undefined {
  const indexed = new Map<string, Field[]>()
  const appended: Field[] = []
  for (const field of fields) {
    const { path, value } = field
    if (!path && Array.isArray(value) && Object.values(value).some(isBranchObject)) {
      for (const [key, item] of Object.entries(value)) addTo(indexed, { key, rest: '' }, item)
      continue
    }
    const step = path ? firstStep(field) : { key: '', rest: '' }
    if (step && (!path || path.startsWith('[]'))) appended.push({ path: step.rest, value })
    else if (step && INDEX.test(step.key)) addTo(indexed, step, value)
    else return undefined
  }
  const places = [...indexed].map(([key, place]) => ({ index: Number(key), place }))
  if (!places.every(({ index }) => index < places.length + MAX_GAPS)) return undefined
  const rows = toRows(appended)
  return (
    rows && [...places.sort((left, right) => left.index - right.index).map(({ place }) => place), ...rows].map(valueAt)
  )
}

/** The items of `items[][a]=1&items[][b]=2&items[][a]=3`: a name that the last item has already starts the next. */
function toRows(fields: Field[]): Field[][] | undefined {
  if (fields.some(({ path, value }) => path && !path.includes('[]') && Array.isArray(value))) return zip(fields)
  const rows: Field[][] = []
  let paths: Set<string> | undefined
  for (const { path, value } of fields) {
    if (!path) {
      for (const item of itemsOf(value)) rows.push([{ path, value: item }])
      paths = undefined
      continue
    }
    if (!paths || (paths.has(path) && !path.includes('[]'))) {
      paths = new Set()
      rows.push([])
    }
    paths.add(path)
    rows[rows.length - 1].push({ path, value })
  }
  return rows
}

/** A record has lost the order between names, so their values pair up only if each name has one for every item. */
function zip(fields: Field[]): Field[][] | undefined {
  const columns = fields.map(({ value }) => itemsOf(value))
  if (fields.some(({ path }, index) => path.includes('[]') || columns[index].length !== columns[0].length))
    return undefined
  return columns[0].map((_, row) => fields.map(({ path }, index) => ({ path, value: columns[index][row] })))
}
