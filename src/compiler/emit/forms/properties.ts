import type { Check, Checks } from '../checks.ts'
import { at, block, type Code, join, js, type Optional } from '../code.ts'
import { member } from '../literal.ts'
import { objectGuard } from './object.ts'

/** Engines make this exact test free inside `for…in`, which they do not do for `Object.hasOwn`. */
const IS_OWN_KEY = js`{}.hasOwnProperty.call(value, key)`

const MAX_SUMMED = 3

/** Names that every plain object inherits, and that `for…in` does not show. */
export const BUILT_IN_NAME =
  /^(constructor|hasOwnProperty|isPrototypeOf|propertyIsEnumerable|to(Locale)?String|valueOf|__(proto|(define|lookup)[GS]etter)__)$/

/**
 * Reads each property by name and counts the keys: with every required one there, a right count leaves no room for an
 * unknown key. An inherited key would upset so on seeing one the function starts over on a copy without it.
 */
export function propertiesBody(check: Check, checks: Checks): Optional[] {
  const { properties = {}, optionalProperties = {}, additionalProperties } = check.jtd
  const { tag } = check
  const required = Object.keys(properties)
  const optional = Object.keys(optionalProperties)
  const names = [...required, ...optional, ...(tag ? [tag.key] : [])]
  if (!names.length && additionalProperties) return [objectGuard(checks), js`return true;`]

  const simple: Code[] = tag ? [js`if (${member(js`value`, tag.key)} !== ${tag.value}) return false;`] : []
  // Nested values wait until there is no starting over, so that none is checked twice.
  const nested: Code[] = []
  for (const key of required) {
    const site = checks.siteIn(check, properties, key)
    const value = member(js`value`, key)
    const rejects = checks.rejects(properties[key], value, site)
    const { target } = checks.model.resolve(properties[key])
    const group = !rejects || target.type || target.enum ? simple : nested
    group.push(at(site.place, js`if (${rejects ?? js`${value} === undefined`}) return false;`))
  }
  for (const key of optional) {
    const site = checks.siteIn(check, optionalProperties, key)
    const value = member(js`value`, key)
    const rejects = checks.rejectsPresent(optionalProperties[key], value, site)
    if (rejects) nested.push(at(site.place, js`if (${rejects}) return false;`))
  }

  const counts = !additionalProperties
  const copy = js`${checks.imports.use('$ownMembers')}(value)`
  return [
    objectGuard(
      checks,
      names.some((name) => BUILT_IN_NAME.test(name)),
    ),
    ...simple,
    counts && js`let count = 0;`,
    js`for (const key in value) ${block([
      js`if (!${IS_OWN_KEY}) return ${checks.call(check, copy, js`depth`)};`,
      counts && js`count++;`,
    ])}`,
    ...nested,
    ...(counts ? countVerdict(names.length - optional.length, optional) : [js`return true;`]),
  ]
}

function countVerdict(required: number, optional: string[]): Code[] {
  if (optional.length > MAX_SUMMED) {
    return [...optional.map((key) => js`if (${key} in value) count--;`), js`return count === ${required};`]
  }
  return [js`return count === ${join([js`${required}`, ...optional.map((key) => js`(${key} in value)`)], js` + `)};`]
}
