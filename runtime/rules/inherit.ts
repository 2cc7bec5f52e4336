// Which properties an object has once `extends` is followed.
import { MAX_COPIED_SCHEMAS } from '../limits.ts'
import { type Fault, fault } from '../schema/check-schema.ts'
import { isPropertiesForm } from '../schema/forms.ts'
import type { Jtd } from '../schema/jtd.ts'
import { describeLoop } from '../schema/ref-loop.ts'
import { quote } from '../text/describe.ts'
import { didYouMean } from '../text/did-you-mean.ts'
import { inOrder } from './in-order.ts'
import type { Origin } from './origin.ts'
import { type Base, rulesOf } from './rules.ts'
import { endsIn, pathToRule, type Site } from './sites.ts'

export interface Property {
  /** The `properties` or `optionalProperties` in which it is written. */
  holder: Record<string, Jtd>
  required: boolean
}

export type Properties = Map<string, Property>

/** An entry of `extends`, with the paths to it and to its name. */
type Entry = Exclude<Base, string> & { path: string[]; refPath: string[] }

export const tooLarge = (site: Site): Fault =>
  fault('too_large', `"extends" copies more than ${MAX_COPIED_SCHEMAS} schemas`, ...pathToRule(site, 'extends'))

/** The properties of each heir, which is an object with `extends`, and of each base. */
export function inherit(root: Jtd, heirs: Map<Jtd, Site>, { refuse }: Origin): Map<Jtd, Properties> {
  const endOf = endsIn(root)
  const baseOf = ({ ref, refPath }: Entry): Jtd => {
    const base = endOf(root.definitions?.[ref] as Jtd)
    if (isPropertiesForm(base) || heirs.has(base)) return base
    const reason = `${quote(ref)} is not an object with properties, so it cannot be extended`
    return refuse(fault('invalid_extends', reason, ...refPath))
  }
  const refuseLoop = (loop: Jtd[]): never => {
    const steps = loop.map(
      (jtd, index) =>
        entriesOf(heirs.get(jtd)).find((entry) => baseOf(entry) === (loop[index + 1] ?? loop[0])) as Entry,
    )
    const names = steps.map(({ ref }) => ref)
    const reason = `These definitions extend each other in a loop: ${describeLoop([...names.splice(-1), ...names])}`
    return refuse(fault('extends_loop', reason, ...steps[0].refPath))
  }

  const tables = new Map<Jtd, Properties>()
  let copies = 0
  for (const jtd of inOrder(heirs.keys(), (heir) => entriesOf(heirs.get(heir)).map(baseOf), refuseLoop)) {
    const site = heirs.get(jtd)
    const table: Properties = new Map()
    for (const entry of entriesOf(site)) {
      for (const [key, property] of select(tables.get(baseOf(entry)) as Properties, entry, refuse)) {
        if (++copies > MAX_COPIED_SCHEMAS) refuse(tooLarge(site as Site))
        table.set(key, entry.partial ? { ...property, required: false } : property)
      }
    }
    for (const keyword of ['properties', 'optionalProperties'] as const) {
      const holder = jtd[keyword] ?? {}
      for (const key of Object.keys(holder)) table.set(key, { holder, required: keyword === 'properties' })
    }
    tables.set(jtd, table)
  }
  return tables
}

function entriesOf(site: Site | undefined): Entry[] {
  if (!site) return []
  const written = rulesOf(site.jtd).extends as Base | Base[]
  return [written].flat().map((base, index) => {
    const path = Array.isArray(written) ? pathToRule(site, 'extends', `${index}`) : pathToRule(site, 'extends')
    return typeof base === 'string' ? { ref: base, path, refPath: path } : { ...base, path, refPath: [...path, 'ref'] }
  })
}

function select(offered: Properties, entry: Entry, refuse: Origin['refuse']): [string, Property][] {
  for (const option of ['pick', 'omit'] as const) {
    for (const [index, key] of entry[option]?.entries() ?? []) {
      if (offered.has(key)) continue
      const reason = `${quote(entry.ref)} has no property ${quote(key)}`
      const fix = didYouMean(key, offered.keys())
      refuse({ ...fault('invalid_extends', reason, ...entry.path, option, `${index}`), fix })
    }
  }
  const picked = entry.pick && new Set(entry.pick)
  const omitted = new Set(entry.omit)
  return [...offered].filter(([key]) => (picked?.has(key) ?? true) && !omitted.has(key))
}
