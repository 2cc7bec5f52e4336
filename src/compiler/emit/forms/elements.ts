import type { Jtd } from '../../../../runtime/jtd/jtd.ts'
import type { Check, Checks } from '../checks.ts'
import { at, block, js, type Optional } from '../code.ts'

/** Points and ranges come in great numbers, and for two items the loop costs more than the checks. */
const PAIR = js`if (value.length === 2) ${block([
  js`const x = value[0], y = value[1];`,
  js`return typeof x === "number" && typeof y === "number" && x * 0 + y * 0 === 0;`,
])}`

export function elementsBody(check: Check, checks: Checks): Optional[] {
  const site = checks.siteIn(check, check.jtd, 'elements', 'Item')
  const rejects = checks.rejects(check.jtd.elements as Jtd, js`item`, site)
  if (!rejects) return [js`return Array.isArray(value);`]
  const { target, nullable } = checks.model.resolve(check.jtd.elements as Jtd)
  const isFloat = !nullable && target.type?.startsWith('float')
  return [
    js`if (!Array.isArray(value)) return false;`,
    isFloat && PAIR,
    js`for (let index = 0; index < value.length; index++) ${block([
      js`const item = value[index];`,
      at(site.place, js`if (${rejects}) return false;`),
    ])}`,
    js`return true;`,
  ]
}
