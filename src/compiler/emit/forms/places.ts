import { type Code, js, PURE } from '../code.ts'
import { literal } from '../literal.ts'
import type { Unit, Units } from '../units.ts'

/** An engine tries a string against each case in turn, but jumps straight to a number's. */
export const MAX_COMPARED_CASES = 32

/** A map from each of a unit's many names to its place among them, to switch on. */
export function declarePlaces(names: unknown[], unit: Unit, units: Units): Code {
  const pairs = (): Code => literal(names.map((name, index) => [name, index]))
  return units.declare(unit, `placesIn${unit.name}`, (id) => js`const ${id} = ${PURE} new Map(${pairs()});`)
}
