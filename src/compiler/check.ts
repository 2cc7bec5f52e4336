import { DIALECT, hasRules, writtenFault } from '../../runtime/rules/check-written.ts'
import { rulesOf } from '../../runtime/rules/rules.ts'
import { asFault } from '../../runtime/schema/as.ts'
import { type Context, type Fault, type FaultCode, findFault } from '../../runtime/schema/check-schema.ts'
import { definedIn } from '../../runtime/schema/is-schema.ts'
import type { Jtd } from '../../runtime/schema/jtd.ts'
import { describeLoop, findRefLoop } from '../../runtime/schema/ref-loop.ts'
import { adviceFor } from './advice.ts'
import type { Places } from './read/places.ts'
import type { Parsed } from './read/read-json.ts'
import { type Place, type SchemaError, schemaError } from './schema-error.ts'

// Each check throws its first mistake only: later ones are often that one's echo.

/** Faults that lie in what a keyword holds, rather than in its being there. */
const VALUE_FAULTS: FaultCode[] = [
  'not_a_schema',
  'invalid_keyword',
  'unknown_type',
  'unknown_ref',
  'empty_enum',
  'invalid_as',
  'invalid_rule',
  'empty_range',
  'invalid_default',
  'lost_digits',
  'invalid_extends',
  'extends_loop',
  'ref_loop',
]

/** What checking came across, which saves a schema without rules any further walk. */
export class Findings {
  hasRules = false
  /** The metadata that holds a `union` of Ajv's. */
  readonly unions = new Set<object>()

  contextFor(isDefined: (name: string) => boolean): Context {
    const extraRule = (jtd: Jtd): Fault | undefined => {
      if (!jtd.metadata) return undefined
      this.hasRules ||= hasRules(jtd)
      if (Array.isArray(jtd.metadata.union) && !rulesOf(jtd).anyOf) this.unions.add(jtd.metadata)
      return asFault(jtd) ?? writtenFault(jtd, isDefined)
    }
    return { isDefined, extraRule }
  }
}

/** Whether a file imports nothing and passes both checks below, as most do. One walk can tell, but not which mistake is first. */
export function standsAlone(value: unknown, findings: Findings): value is Jtd {
  const imports = (value as Jtd | null)?.metadata?.imports
  return imports === undefined && !findFault(value, findings.contextFor(definedIn(value)), DIALECT)
}

/** The parsed value, once it has the shape of a schema. */
export function checkGrammar(parsed: Parsed, places: Places): Jtd {
  const fault = findFault(parsed.value, undefined, DIALECT)
  if (fault) throw toError(fault, parsed, places, [])
  return parsed.value as Jtd
}

/** The other rules, which need to know what a ref may name. */
export function checkMeaning(parsed: Parsed, places: Places, context: Context, names: () => string[]): void {
  const fault = findFault(parsed.value, context, DIALECT)
  if (fault) throw toError(fault, parsed, places, names())
}

export function checkRefLoops(schema: Jtd, start: Place, places: Places): void {
  const loop = findRefLoop(schema)
  if (!loop) return
  throw schemaError(
    'ref_loop',
    `These refs form a loop that describes no value: ${describeLoop(loop)}. Give one of them another form, such as "properties".`,
    places.follow(schema, start, ['definitions', loop[0], 'ref']).value,
  )
}

export function toError(fault: Fault, { value, start }: Parsed, places: Places, names: string[]): SchemaError {
  const place = places.follow(value, start, fault.path)[VALUE_FAULTS.includes(fault.code) ? 'value' : 'key']
  return schemaError(fault.code, `${fault.reason}. ${adviceFor(fault, value, names)}`, place)
}
