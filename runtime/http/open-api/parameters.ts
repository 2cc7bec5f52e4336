import { nodeOfMember } from '../../convert/map-parts.ts'
import type { JsonObject } from '../../json/objects.ts'
import { modelOf } from '../../schema/model-of.ts'
import type { Member, Node, PropertiesNode } from '../../schema/node.ts'
import { resolve } from '../../schema/resolve.ts'
import type { QueryStyle, Route } from '../api.ts'
import { paramNames } from '../check-path.ts'
import { isFlat, isObjectNode } from '../check-query.ts'
import type { Components } from './components.ts'

/** `shownNames` are those that the document's path gives the path's parameters. */
export const parametersOf = (route: Route, shownNames: string[], components: Components): JsonObject[] => [
  ...pathParameters(route, shownNames, components),
  ...queryParameters(route, components),
  ...headerParameters(route, components),
]

function parameter(name: string, place: string, required: boolean, schema: JsonObject): JsonObject {
  return { name, in: place, required, description: schema.description, deprecated: schema.deprecated, schema }
}

function pathParameters({ path, params }: Route, shownNames: string[], components: Components): JsonObject[] {
  const root = modelOf(params ?? { schema: { values: { type: 'string' } } })
  return paramNames(path).map((name, index) =>
    parameter(shownNames[index], 'path', true, components.convert(nodeOfMember(root, {}, name) as Node)),
  )
}

function queryParameters({ query, queryStyles }: Route, components: Components): JsonObject[] {
  if (!query) return []
  const root = modelOf(query)
  const object = resolve(root)
  if (object.form !== 'properties') {
    // A map or a union has no fixed keys. An exploded object spreads whichever it has over the query.
    return [{ name: 'query', in: 'query', style: 'form', explode: true, schema: components.convert(root) }]
  }
  return [...object.members.values()].map((member) => {
    const { key, node } = member
    const style = styleOf(node, queryStyles?.[key])
    // OpenAPI has no style for `name[]=a`, so the brackets are part of the name.
    const isBracketed = queryStyles?.[key] === 'brackets' && !style && resolve(node).form === 'elements'
    return {
      ...parameter(isBracketed ? `${key}[]` : key, 'query', isNeeded(member), components.convert(node)),
      ...style,
    }
  })
}

function headerParameters({ headers }: Route, components: Components): JsonObject[] {
  const members = headers ? [...(resolve(modelOf(headers)) as PropertiesNode).members.values()] : []
  return members.map((member) => parameter(member.key, 'header', isNeeded(member), components.convert(member.node)))
}

/** An array that is left out is read as an empty one. */
const isNeeded = ({ required, node }: Member): boolean => required && resolve(node).form !== 'elements'

/** How a member of a query or a form is spelt, unless by repeating its name. */
export function styleOf(written: Node, style: QueryStyle | undefined): JsonObject | undefined {
  if (style === 'comma') return { style: 'form', explode: false }
  const node = resolve(written)
  const choices = node.form === 'union' ? node.choices().map(resolve) : [node]
  const isDeep = choices.some(
    (choice) => isObjectNode(choice) || (choice.form === 'elements' && !isFlat(resolve(choice.item))),
  )
  return isDeep ? { style: 'deepObject', explode: true } : undefined
}
