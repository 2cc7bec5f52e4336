import { asFault } from '../schema/as.ts'
import { type Fault, findFault } from '../schema/check-schema.ts'
import { definedIn, InvalidSchemaError } from '../schema/is-schema.ts'
import type { Jtd } from '../schema/jtd.ts'
import { checkDefaults } from './check-defaults.ts'
import { checkLoops } from './check-loops.ts'
import { isExact, placementFault } from './check-placement.ts'
import { rangeFaultsIn } from './check-ranges.ts'
import { DIALECT, hasRules, writtenFault } from './check-written.ts'
import { extend } from './extend.ts'
import type { Origin } from './origin.ts'
import { rulesOf } from './rules.ts'
import { endsIn, sitesOf } from './sites.ts'

/**
 * Checks a schema that arrives at run time, its rules included, and writes `extends` out. A schema that has none is
 * returned itself. Throws `InvalidSchemaError`; without rules, a loop of refs is left to the caller.
 */
export function prepareSchema(schema: unknown): Jtd {
  const isDefined = definedIn(schema)
  let isRuled = false
  const extraRule = (jtd: Jtd): Fault | undefined => {
    isRuled ||= hasRules(jtd)
    return asFault(jtd) ?? writtenFault(jtd, isDefined)
  }
  const fault = findFault(schema, { isDefined, extraRule }, DIALECT)
  if (fault) refuse(fault)
  return isRuled ? settleRules(schema as Jtd, { refuse }) : (schema as Jtd)
}

function refuse({ reason, fix, path }: Fault): never {
  throw new InvalidSchemaError(fix ? `${reason}. ${fix}` : reason, path)
}

/** The checks that follow refs, and then `extends`, for a schema whose rules each passed `writtenFault`. */
export function settleRules(schema: Jtd, origin: Origin): Jtd {
  checkLoops(schema, origin)
  const sites = sitesOf(schema, hasRules)
  const endOf = endsIn(schema)
  for (const site of sites) {
    const end = endOf(site.jtd)
    if (isExact(end)) origin.keepDigits?.(rulesOf(site.jtd))
    const fault = placementFault(site, end, origin)
    if (fault) origin.refuse(fault)
  }
  const rangeFault = rangeFaultsIn(schema)
  for (const site of sites) {
    const fault = rangeFault(site)
    if (fault) origin.refuse(fault)
  }
  const extended = extend(schema, sites, origin)
  checkDefaults(sites, extended, origin)
  return extended.schema
}
