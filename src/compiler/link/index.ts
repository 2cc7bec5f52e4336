import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { checkMeaning, checkRefLoops, Findings, standsAlone } from '../check.ts'
import { readFile } from '../read/index.ts'
import { Places } from '../read/places.ts'
import type { Place } from '../schema-error.ts'
import { type SchemaWarning, unionWarnings } from '../warnings.ts'
import { join } from './join.ts'
import { linkRules } from './link-rules.ts'
import { loadUnits, type ReadImport, type Unit } from './load.ts'
import { collectNames, ledTo, type Named, visibleFrom } from './namespace.ts'

/** A valid, self-contained schema, and where its parts were written. */
export interface Linked {
  schema: Jtd
  start: Place
  places: Places
  /** The files that were imported, directly or not. */
  dependencies: string[]
  warnings: SchemaWarning[]
}

/** Reads a schema file and its imports, checks each, and joins them into one schema. */
export function link(source: string | Uint8Array, filename: string, readImport?: ReadImport): Linked {
  const places = new Places()
  const findings = new Findings()
  const parsed = readFile(source, filename, places)
  const { value, start } = parsed
  const settle = (schema: Jtd): Jtd => (findings.hasRules ? linkRules(schema, start, places) : schema)
  const finish = (schema: Jtd, dependencies: string[]): Linked => {
    checkRefLoops(schema, start, places)
    return { schema, start, places, dependencies, warnings: unionWarnings(findings.unions, places) }
  }
  if (standsAlone(value, findings)) return finish(settle(value), [])
  const units = loadUnits(parsed, filename, places, readImport)
  const names = collectNames(units, places)
  const leads = ledTo(units)
  for (const unit of units) {
    const isDefined = definedFor(unit, names, leads)
    const visibleNames = (): string[] => [...names.keys()].filter(isDefined)
    checkMeaning({ value: unit.schema, start: unit.start }, places, findings.contextFor(isDefined), visibleNames)
  }
  const dependencies = units.slice(1).map((unit) => unit.filename)
  return finish(join(units, names, places, settle), dependencies)
}

/** Whether a file may use a name. */
function definedFor(unit: Unit, names: Map<string, Named>, leads: ReturnType<typeof ledTo>): (name: string) => boolean {
  let visible: Set<Unit> | undefined
  return (name) => {
    const owner = names.get(name)?.unit
    if (!owner || leads(unit, owner) || unit.imports.has(owner)) return !!owner
    visible ??= visibleFrom(unit)
    return visible.has(owner)
  }
}
