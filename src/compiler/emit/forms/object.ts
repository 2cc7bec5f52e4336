import type { Checks } from '../checks.ts'
import { type Code, js } from '../code.ts'

/** Refuses what is no object. A plain object is used as it is; any other, through a copy of its own members. */
export function objectGuard(checks: Checks, alwaysCopy = false): Code {
  const noCopy = js`!(value = ${checks.imports.use('$ownMembers')}(value))`
  return js`if (${alwaysCopy ? noCopy : js`value?.constructor !== Object && ${noCopy}`}) return false;`
}
