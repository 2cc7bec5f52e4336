import type { Jtd } from './jtd.ts'
import type { Member, Node } from './node.ts'

/** Lowers a ref, a discriminator or a union, and gives undefined for any other form. */
export type LowerLink = (jtd: Jtd, schemaPath: string[]) => Node | undefined

/** Lowers the forms that hand no value on. An object's members are added to `members`. */
export function lowerPart(jtd: Jtd, schemaPath: string[], link?: LowerLink, members = new Map<string, Member>()): Node {
  const written = { jtd, nullable: !!jtd.nullable, schemaPath }
  if (jtd.type) return { form: 'type', ...written, type: jtd.type }
  if (jtd.enum) return { form: 'enum', ...written, values: new Set(jtd.enum) }
  for (const form of ['elements', 'values'] as const) {
    if (jtd[form]) return { form, ...written, item: lowerPart(jtd[form], [...schemaPath, form], link) }
  }
  if (!jtd.properties && !jtd.optionalProperties) return link?.(jtd, schemaPath) ?? { form: 'empty', ...written }
  for (const keyword of ['properties', 'optionalProperties'] as const) {
    for (const [key, part] of Object.entries(jtd[keyword] ?? {})) {
      const node = lowerPart(part, [...schemaPath, keyword, key], link)
      members.set(key, { key, node, required: keyword === 'properties', index: members.size })
    }
  }
  return { form: 'properties', ...written, members, open: !!jtd.additionalProperties }
}
