import { SOUGHT_PROPERTIES } from '../../../../runtime/limits.ts'
import type { PropertiesNode } from '../../../../runtime/schema/node.ts'
import { block, type Code, indent, join, js, lines, list, type Optional, strings } from '../code.ts'
import type { Judges } from '../judges.ts'
import { member } from '../literal.ts'
import { giveUpIf, type Pass } from '../pass.ts'
import type { Unit, Units } from '../units.ts'
import { declarePlaces } from './places.ts'

/** Engines make this exact test free inside `for…in`, which they do not do for `Object.hasOwn`. */
const IS_OWN_KEY = js`{}.hasOwnProperty.call(value, key)`

/** Up to here, trying each key against each name is the fastest way. */
const MAX_COMPARED = 16

/** The first test is enough for a plain object, and here an engine can learn its shape. */
export const isNoObject = ({ imports }: Units): Code =>
  js`value?.constructor !== Object && !${imports.use('$isObject')}(value)`

export const objectGuard = (pass: Pass): Optional => giveUpIf(pass, isNoObject(pass.units))

export function judgeObject(schemaPath: string[], judges: Judges): Code {
  return js`if (${isNoObject(judges.checks.units)}) return ${judges.use('$reportType')}(run, ${strings(schemaPath)}, "object", value);`
}

/** Whether every object inherits one of these names, as after a prototype is polluted. An engine answers this once. */
export function isInheritedByAll(names: string[]): Code {
  return join(
    names.map((name) => js`${name} in Object.prototype`),
    js` || `,
  )
}

/** Refuses an object that lacks a required key, or has an unknown one. Only keys that JSON would write count. */
export function checkKeys(node: PropertiesNode, unit: Unit, pass: Pass): Optional[] {
  const required = keysOf(node, true)
  const optional = node.open ? undefined : keysOf(node, false)
  if (!required.length && !optional) return []
  const isNarrow = required.length + (optional?.length ?? 0) <= MAX_COMPARED
  return isNarrow ? compareKeys(required, optional, pass) : countKeys(node, unit, pass)
}

export function keysOf({ members }: PropertiesNode, required: boolean): string[] {
  return [...members.values()].filter((member) => member.required === required).map(({ key }) => key)
}

/** Whether the object has so many optional properties that only those are looked at which a value has. */
export const isWide = (node: PropertiesNode): boolean =>
  node.members.size > SOUGHT_PROPERTIES && keysOf(node, false).length > SOUGHT_PROPERTIES

/**
 * Each required property is then read by name, and with all of them there, a right count leaves no room for an unknown
 * key. That holds only where every name that can be read is a key, so any other object is exchanged for a copy.
 */
function countKeys(node: PropertiesNode, unit: Unit, pass: Pass): Optional[] {
  const { units } = pass
  const required = keysOf(node, true).length
  const optional = keysOf(node, false)
  const places = isWide(node) && declarePlaces(optional, unit, units)
  // A converter leaves out what JSON would not write.
  const kept = pass.keepsValue && optional.length > 0 && (places ? js`${places}.keys()` : strings(optional))
  const copy = js`${units.imports.use('$bareCopy')}(${list([js`value`, kept])})`
  // `in` would also count a hidden member of `Object.prototype`.
  const countsByName = !places && !node.open && optional.length > 0
  const countOptional = places
    ? [js`count -= ${units.imports.use('$placesIn')}(value, ${places}).length;`]
    : optional.map((key) => js`if (${key} in value) count--;`)
  return [
    [...node.members.keys()].some((key) => key in {})
      ? js`value = ${copy};`
      : countsByName && js`if (${isInheritedByAll(optional)}) value = ${copy};`,
    js`let count = 0, last;`,
    js`for (last in value) count++;`,
    js`if (${units.imports.use('$hidesMembers')}(value, count, last)) count = Object.keys(value = ${copy}).length;`,
    ...(node.open ? [] : [...countOptional, giveUpIf(pass, js`count !== ${required}`)]),
    node.tag !== undefined && giveUpIf(pass, js`${member(js`value`, node.tag)} === undefined`),
  ]
}

function compareKeys(required: string[], optional: string[] | undefined, pass: Pass): Optional[] {
  const cases = (keys: string[], body: Code[]): Optional =>
    keys.length > 0 && js`${lines(keys.map((key) => js`case ${key}:`))}${indent([...body, js`break;`])}`
  const loop = switchOnOwnKeys(
    [cases(required, [js`missing--;`]), cases(optional ?? [], []), optional && js`default:${indent([pass.giveUp])}`],
    !optional && js`if (!missing) break;`,
  )
  return required.length ? [js`let missing = ${required.length};`, loop, giveUpIf(pass, js`missing`)] : [loop]
}

export function switchOnOwnKeys(cases: Optional[], after?: Optional): Code {
  return js`for (const key in value) ${block([js`if (${IS_OWN_KEY}) switch (key) ${block(cases)}`, after])}`
}
