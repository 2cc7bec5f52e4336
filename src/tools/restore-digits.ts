import { JsonNumber } from '../../runtime/json/json-number.ts'
import { type JsonObject, setMember } from '../../runtime/json/objects.ts'
import type { Places } from '../compiler/read/places.ts'
import { schemaError } from '../compiler/schema-error.ts'

/** Turns each number of a parsed file into a `JsonNumber` with the digits that were written. Throws `SchemaError`. */
export function restoreDigits(parsed: object, places: Places): void {
  for (const [key, member] of Object.entries(parsed)) {
    if (typeof member === 'object' && member) restoreDigits(member, places)
    const place = places.get(parsed, key)
    // Linking turns a bound into text where a double would lose its digits.
    if (!place || (typeof member !== 'number' && place.digits === undefined)) continue
    if (place.digits === undefined) {
      throw schemaError('invalid_yaml', `JSON cannot hold ${member}. Write it in quotes.`, place.value)
    }
    setMember(parsed as JsonObject, key, new JsonNumber(place.digits))
  }
}
