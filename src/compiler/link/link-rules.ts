import { compareDecimals } from '../../../runtime/json/decimal.ts'
import { BOUNDS } from '../../../runtime/rules/check-placement.ts'
import type { Origin } from '../../../runtime/rules/origin.ts'
import { settleRules } from '../../../runtime/rules/prepare.ts'
import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { toError } from '../check.ts'
import type { Places } from '../read/places.ts'
import type { Place } from '../schema-error.ts'

/** Checks the rules of a schema that holds all its definitions, and expands `extends`. Throws `SchemaError`. */
export function linkRules(schema: Jtd, start: Place, places: Places): Jtd {
  const lostDigits: Origin['lostDigits'] = (parent, key) => {
    const digits = places.get(parent, key)?.digits
    if (digits === undefined) return undefined
    const double = Number(digits)
    return Math.abs(double) > Number.MAX_SAFE_INTEGER || compareDecimals(digits, `${double}`) ? digits : undefined
  }
  return settleRules(schema, {
    refuse(fault) {
      throw toError(fault, { value: schema, start }, places, [])
    },
    copyPlace: (parent, key, target) => places.copy(parent, key, target),
    lostDigits,
    keepDigits(rules) {
      for (const bound of BOUNDS) {
        const digits = lostDigits(rules, bound)
        if (digits) rules[bound] = digits
      }
    },
  })
}
