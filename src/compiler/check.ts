import { type FaultCode, findFault } from '../../runtime/jtd/check-schema.ts'
import type { Jtd } from '../../runtime/jtd/jtd.ts'
import { findRefLoop } from '../../runtime/jtd/traverse.ts'
import { asFault } from '../../runtime/rich/as.ts'
import { quote } from '../../runtime/text/describe.ts'
import { adviceFor } from './advice.ts'
import type { Places } from './read/places.ts'
import type { Parsed } from './read/read-json.ts'
import { SchemaError } from './schema-error.ts'

/** Faults that lie in what a keyword holds, rather than in its being there. */
const VALUE_FAULTS: FaultCode[] = [
  'not_a_schema',
  'invalid_keyword',
  'unknown_type',
  'unknown_ref',
  'empty_enum',
  'invalid_as',
]

const SHOWN_LOOP_NAMES = 10

/** The parsed value as a valid schema, or throws its first mistake: later ones are often that one's echo. */
export function checkSchema({ value, start }: Parsed, places: Places): Jtd {
  const schema = (value ?? {}) as Jtd
  const fault = findFault(value, schema, asFault)
  if (fault) {
    const place = places.follow(value, start, fault.path)[VALUE_FAULTS.includes(fault.code) ? 'value' : 'key']
    throw new SchemaError(fault.code, `${fault.reason}. ${adviceFor(fault, value)}`, place)
  }
  const loop = findRefLoop(schema)
  if (loop) {
    const names = [...loop, loop[0]].slice(0, SHOWN_LOOP_NAMES).map(quote).join(' → ')
    throw new SchemaError(
      'ref_loop',
      `These refs form a loop that describes no value: ${names}. Give one of them another form, such as "properties".`,
      places.follow(value, start, ['definitions', loop[0], 'ref']).value,
    )
  }
  return schema
}
