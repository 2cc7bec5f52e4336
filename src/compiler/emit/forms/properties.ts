import type { Check, Checks } from '../checks.ts'
import { at, block, type Code, join, js, type Optional } from '../code.ts'
import { member } from '../literal.ts'
import { objectGuard } from './object.ts'

/** Engines make this exact test free inside `for…in`, which they do not do for `Object.hasOwn`. */
const IS_OWN_KEY = js`{}.hasOwnProperty.call(value, key)`

/** Comparisons of keys with optional names that are still faster than asking the object for each name. */
const MAX_COMPARISONS = 24

/** Names that every plain object inherits, and that `for…in` does not show. */
export const BUILT_IN_NAME =
  /^(constructor|hasOwnProperty|isPrototypeOf|propertyIsEnumerable|to(Locale)?String|valueOf|__(proto|(define|lookup)[GS]etter)__)$/

/**
 * Counts the keys and reads each property by name: with every required one there, a right count leaves no room for an
 * unknown key. The count comes first, so that objects of a wrong shape never slow down the engine's caches for the reads.
 */
export function propertiesBody(check: Check, checks: Checks): Optional[] {
  const { properties = {}, optionalProperties = {}, additionalProperties } = check.jtd
  const { tag } = check
  const optional = Object.keys(optionalProperties)
  const names = [...Object.keys(properties), ...optional, ...(tag ? [tag.key] : [])]
  if (!names.length && additionalProperties) return [objectGuard(checks), js`return true;`]

  // The tag has picked this function already, but may have been inherited.
  const tests: Optional[] = [tag && js`if (${member(js`value`, tag.key)} === undefined) return false;`]
  for (const key of Object.keys(properties)) {
    const site = checks.siteIn(check, properties, key)
    const value = member(js`value`, key)
    const rejects = checks.rejects(properties[key], value, site) ?? js`${value} === undefined`
    tests.push(at(site.place, js`if (${rejects}) return false;`))
  }
  for (const key of optional) {
    const site = checks.siteIn(check, optionalProperties, key)
    const rejects = checks.rejectsPresent(optionalProperties[key], member(js`value`, key), site)
    tests.push(rejects && at(site.place, js`if (${rejects}) return false;`))
  }

  // An inherited key would upset both the count and the reads, so the function starts over on a copy without it.
  const startOver = js`return ${checks.call(check, js`${checks.imports.use('$ownMembers')}(value)`, js`depth`)};`
  return [
    objectGuard(
      checks,
      names.some((name) => BUILT_IN_NAME.test(name)),
    ),
    ...(additionalProperties
      ? [js`for (const key in value) if (!${IS_OWN_KEY}) ${startOver}`]
      : countKeys(names.length - optional.length, optional, startOver)),
    ...tests,
    js`return true;`,
  ]
}

/** Inherited keys come last, so only the last need the test, which is slow once the engine has met a hash-table object. */
function countKeys(required: number, optional: string[], startOver: Code): Code[] {
  const inLoop = optional.length * (required + optional.length) <= MAX_COMPARISONS
  const isRequired = join(
    optional.map((name) => js`key !== ${name}`),
    js` && `,
  )
  return [
    js`let missing = ${required};`,
    js`for (const key in value) ${block([
      inLoop && optional.length ? js`if (${isRequired}) missing--;` : js`missing--;`,
      js`if (missing <= 0 && !${IS_OWN_KEY}) ${startOver}`,
    ])}`,
    ...(inLoop ? [] : optional.map((name) => js`if (${name} in value) missing++;`)),
    js`if (missing) return false;`,
  ]
}
