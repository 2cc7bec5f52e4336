import type { Checks, Site } from '../checks.ts'
import { type Code, join, js } from '../code.ts'
import { literal } from '../literal.ts'

/** Up to here, comparing is faster than hashing. */
const MAX_COMPARED = 8

export function enumRejects(values: readonly string[], value: Code, site: Site, checks: Checks): Code {
  if (values.length <= MAX_COMPARED) {
    const comparisons = values.map((allowed) => js`${value} !== ${allowed}`)
    return join(comparisons, js` && `)
  }
  const declaration = (id: Code): Code => js`const ${id} = /* @__PURE__ */ new Set(${literal(values)});`
  const set = checks.declare(values, `valuesOf${site.name}`, declaration)
  return js`!${set}.has(${value})`
}
