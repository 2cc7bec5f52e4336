import { isLeaf, type Node } from '../../../runtime/schema/node.ts'
import { partsOf } from '../../../runtime/schema/traverse.ts'
import type { Checks } from './checks.ts'
import { type Code, indent, js, NEWLINE } from './code.ts'
import { overlaps } from './forms/union.ts'
import type { SchemaLiterals } from './schema-literals.ts'

/** Each shortcut spells out its path, so deeper ones would make the module grow with the square of its nesting. */
const MAX_LEVELS = 8

/**
 * The checks that `validate` may use to pass over valid parts, as the runtime's `Shortcut`s. They cover where the bulk
 * of a large value lies: definitions, the items of arrays and maps, maps, and the root's own members of plain values.
 */
export function shortcuts({ units, functions }: Checks, schemas: SchemaLiterals): Code | undefined {
  // Each trial of a union's choice would ask them again about all that lies below it.
  if (units.model.leadingTo(overlaps).size) return undefined
  const { root, definitions } = units.model
  const found: Code[] = []

  const visit = (node: Node, level: number, repeats: boolean): void => {
    if (level > MAX_LEVELS || isLeaf(node) || node.form === 'ref' || node.form === 'union') return
    const parts = partsOf(node)
    const isFlatAtTop =
      level === 1 && node.schemaPath[0] !== 'mapping' && node.schemaPath[0] !== 'definitions' && parts.every(isLeaf)
    if (repeats || isFlatAtTop || (level && node.form === 'values')) {
      found.push(js`[${schemas.partAt(node.schemaPath)}, ${functions.idOf(units.unitOf(node))}],`)
    }
    for (const part of parts) visit(part, level + 1, node.form === 'elements' || node.form === 'values')
  }

  visit(root.node, 0, false)
  for (const { node } of definitions.values()) visit(node, 0, true)
  return found.length ? js`() => [${indent(found)}${NEWLINE}]` : undefined
}
