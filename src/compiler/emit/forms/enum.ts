import type { EnumNode } from '../../../../runtime/schema/node.ts'
import { type Code, join, js, PURE, strings } from '../code.ts'
import type { Judges } from '../judges.ts'
import { literal } from '../literal.ts'
import type { Site, Units } from '../units.ts'

/** Up to here, comparing is faster than hashing. */
export const MAX_COMPARED_VALUES = 8

export function enumRejects(node: EnumNode, value: Code, site: Site, units: Units): Code {
  const { values } = node
  if (values.size <= MAX_COMPARED_VALUES) {
    const comparisons = [...values].map((allowed) => js`${value} !== ${allowed}`)
    return join(comparisons, js` && `)
  }
  const declaration = (id: Code): Code => js`const ${id} = ${PURE} new Set(${literal([...values])});`
  return js`!${units.declare(node, `valuesOf${units.namedSite(node, site).name}`, declaration)}.has(${value})`
}

/** The allowed strings, for an issue. Issues share a long list. */
export function choicesOf(node: EnumNode, units: Units): Code {
  if (node.values.size <= MAX_COMPARED_VALUES) return strings(node.values)
  return units.declare(node, 'choices', (id) => js`const ${id} = ${literal([...node.values])};`)
}

export function enumReport(node: EnumNode, valueAndKey: Code, judges: Judges): Code {
  const choices = choicesOf(node, judges.checks.units)
  return js`${judges.use('$reportEnum')}(run, ${strings([...node.schemaPath, 'enum'])}, ${choices}, ${valueAndKey})`
}
