import { DIALECT } from '../../../runtime/rules/check-written.ts'
import { isEmptyForm } from '../../../runtime/schema/forms.ts'
import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { quote } from '../../../runtime/text/describe.ts'
import { stemOf } from '../names.ts'
import type { Places } from '../read/places.ts'
import { type Place, type SchemaError, schemaError } from '../schema-error.ts'
import type { Unit } from './load.ts'

/** Something that a ref can name: a definition, or the root of an imported file. */
export interface Named {
  unit: Unit
  jtd: Jtd
  place: Place
}

/** The one set of names that a file shares with all that it imports. Throws when two of them clash. */
export function collectNames(units: Unit[], places: Places): Map<string, Named> {
  const names = new Map<string, Named>()
  const claim = (name: string, named: Named): void => {
    const other = names.get(name)
    if (other) throw clash(name, other, named)
    names.set(name, named)
  }
  const imported = new Set(units.flatMap((unit) => [...unit.imports.keys()]))
  for (const unit of units) {
    const { schema, start } = unit
    const { definitions = {} } = schema
    const stem = stemOf(unit.filename)
    for (const [name, jtd] of Object.entries(definitions)) {
      claim(name, { unit, jtd, place: places.get(definitions, name)?.key ?? start })
    }
    // A file that only holds definitions, or only points to the one named after it, has no root of its own to offer.
    const isEmpty = isEmptyForm(schema) && !DIALECT.choicesOf(schema) && !DIALECT.inherits(schema)
    const hasNoRoot = (schema.definitions && isEmpty) || (schema.ref === stem && Object.hasOwn(definitions, stem))
    if (imported.has(unit) && !hasNoRoot) claim(stem, { unit, jtd: schema, place: start })
  }
  return names
}

/** The files whose names a file can use: itself, what it imports, and what they import. */
export function visibleFrom(unit: Unit): Set<Unit> {
  const visible = new Set([unit])
  for (const next of visible) for (const imported of next.imports.keys()) visible.add(imported)
  return visible
}

/**
 * A quick "yes" for `visibleFrom`: whether a file lies on the way by which another was first reached. Each file gets a
 * range of numbers that holds the ranges of those that it led to.
 */
export function ledTo(units: Unit[]): (from: Unit, to: Unit) => boolean {
  const ranges = new Map(units.map((unit) => [unit, { start: 0, size: 1 }]))
  const rangeOf = (unit: Unit) => ranges.get(unit) as { start: number; size: number }
  const imported = units.slice(1)
  for (const unit of imported.toReversed()) {
    const [own, outer] = [rangeOf(unit), rangeOf(unit.importer as Unit)]
    own.start = outer.size
    outer.size += own.size
  }
  for (const unit of imported) rangeOf(unit).start += rangeOf(unit.importer as Unit).start
  return (from, to) => {
    const offset = rangeOf(to).start - rangeOf(from).start
    return offset >= 0 && offset < rangeOf(from).size
  }
}

/** The fault lies with the nearest file that brings both sides together. */
function clash(name: string, first: Named, second: Named): SchemaError {
  const side = ({ unit, jtd, place }: Named): string =>
    jtd === unit.schema
      ? `the root of ${unit.filename}`
      : `a definition in ${unit.filename}:${place.line}:${place.column}`
  const reason = `${quote(name)} names both ${side(first)} and ${side(second)}. Rename one of them.`
  let toward = second.unit
  if (visibleFrom(toward).has(first.unit)) return schemaError('name_clash', reason, second.place)
  if (visibleFrom(first.unit).has(toward)) return schemaError('name_clash', reason, first.place)
  while (!visibleFrom(toward.importer as Unit).has(first.unit)) toward = toward.importer as Unit
  return schemaError('name_clash', reason, (toward.importer as Unit).imports.get(toward) as Place)
}
