import type { Jtd } from './jtd.ts'
import { type LowerLink, lowerPart } from './lower-part.ts'
import type { Definitions, Member, Node, PropertiesNode, Written } from './node.ts'

/** Lowers the empty form if it has an `anyOf` rule. Without one of these, a schema is read as RFC 8927 reads it. */
export type Unite = (written: Written, link: LowerLink) => Node | undefined

/** The model of a valid schema. */
export function lower(schema: Jtd, unite?: Unite, definitions = lowerDefinitions(schema, unite)): Node {
  return lowerPart(schema, [], linkingTo(definitions, unite))
}

/** Each is lowered when it is first asked for, so a cycle or a long run of refs costs no stack, and an unused one nothing. */
export function lowerDefinitions({ definitions = {} }: Jtd, unite?: Unite): Definitions {
  const nodes = new Map<string, Node>()
  const nodeOf: Definitions = (name) => {
    if (!nodes.has(name)) nodes.set(name, lowerPart(definitions[name], ['definitions', name], linkingTo(nodeOf, unite)))
    return nodes.get(name) as Node
  }
  return nodeOf
}

function linkingTo(definitions: Definitions, unite?: Unite): LowerLink {
  const link: LowerLink = (jtd, schemaPath) => {
    const { ref, discriminator: tag, mapping = {} } = jtd
    const written = { jtd, nullable: !!jtd.nullable, schemaPath }
    if (ref !== undefined) return { form: 'ref', ...written, name: ref, definitions }
    if (tag === undefined) return unite?.(written, link)
    const variants = new Map<string, PropertiesNode>()
    for (const [name, variant] of Object.entries(mapping)) {
      const path = [...schemaPath, 'mapping', name]
      const first: Member = { key: tag, node: lowerPart({ enum: [name] }, path), required: true, index: 0 }
      variants.set(
        name,
        Object.assign(lowerPart(variant, path, link, new Map([[tag, first]])) as PropertiesNode, { tag }),
      )
    }
    return { form: 'discriminator', ...written, tag, variants }
  }
  return link
}
