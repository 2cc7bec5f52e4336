import type { Jtd } from '../../../../runtime/jtd/jtd.ts'
import type { Check, Checks } from '../checks.ts'
import { at, block, js, type Optional } from '../code.ts'

export function elementsBody(check: Check, checks: Checks): Optional[] {
  const site = checks.siteIn(check, check.jtd, 'elements', 'Item')
  const rejects = checks.rejects(check.jtd.elements as Jtd, js`item`, site)
  if (!rejects) return [js`return Array.isArray(value);`]
  return [
    js`if (!Array.isArray(value)) return false;`,
    js`for (let index = 0; index < value.length; index++) ${block([
      js`const item = value[index];`,
      at(site.place, js`if (${rejects}) return false;`),
    ])}`,
    js`return true;`,
  ]
}
