import { setMember } from '../../../runtime/json/objects.ts'
import { refsIn } from '../../../runtime/rules/sites.ts'
import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { stemOf } from '../names.ts'
import type { Places } from '../read/places.ts'
import type { Unit } from './load.ts'
import type { Named } from './namespace.ts'

/**
 * Moves into the entry's `definitions` what it uses of the other files. It edits the parsed values, to keep places.
 * `settle` sees every name of every file, and so comes before the unused ones are dropped.
 */
export function join(units: Unit[], names: Map<string, Named>, places: Places, settle: (whole: Jtd) => Jtd): Jtd {
  const [entry] = units
  const stem = stemOf(entry.filename)
  for (const { schema } of units) {
    delete schema.definitions
    delete schema.metadata?.imports
    if (schema.metadata && !Object.keys(schema.metadata).length) delete schema.metadata
  }
  const written = Object.fromEntries([...names].map(([name, { jtd }]) => [name, jtd]))
  const rootHasName = names.get(stem)?.jtd === entry.schema
  const whole = settle(Object.assign(rootHasName ? { ref: stem } : entry.schema, { definitions: written }))
  const all = whole.definitions as Record<string, Jtd>
  const root = rootHasName ? all[stem] : whole
  delete root.definitions

  const own = [...names].filter(([, { unit, jtd }]) => unit === entry && jtd !== entry.schema).map(([name]) => name)
  const used = new Set([...own, ...refsIn(root)])
  for (const name of used) for (const ref of refsIn(all[name])) used.add(ref)
  const definitions: Record<string, Jtd> = {}
  for (const [name, { place }] of names) {
    if (!used.has(name)) continue
    setMember(definitions, name, all[name])
    places.set(definitions, name, { key: place, value: place })
  }
  // When a cycle of files leads back to the entry's root, that too must be a definition.
  if (rootHasName && used.has(stem)) return { definitions, ref: stem }
  return used.size ? Object.assign(root, { definitions }) : root
}
