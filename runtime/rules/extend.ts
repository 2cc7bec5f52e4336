// Writes `extends` out. Nothing is changed in place: what leads to an heir is copied, and the rest is shared.
import { type JsonObject, setMember } from '../json/objects.ts'
import { MAX_COPIED_SCHEMAS, MAX_SCHEMA_DEPTH } from '../limits.ts'
import { fault } from '../schema/check-schema.ts'
import { GROUPS, type Jtd } from '../schema/jtd.ts'
import { inherit, type Properties, tooLarge } from './inherit.ts'
import type { Origin } from './origin.ts'
import { rulesOf } from './rules.ts'
import { pathToRule, type Site } from './sites.ts'

/** The schema without `extends`, and what became of each schema in it that had to be copied. */
export interface Extended {
  schema: Jtd
  copies: Map<Jtd, Jtd>
}

/** `sites` are the schemas that have rules, which must be well placed. */
export function extend(root: Jtd, sites: Site[], origin: Origin): Extended {
  const { refuse, copyPlace } = origin
  const heirs = new Map(sites.filter(({ jtd }) => rulesOf(jtd).extends !== undefined).map((site) => [site.jtd, site]))
  const copies = new Map<Jtd, Jtd>()
  if (!heirs.size) return { schema: root, copies }
  const tables = inherit(root, heirs, origin)
  /** The heirs around the schema that is being expanded. */
  const open: Site[] = []
  let copied = 0

  /** The object with some members replaced, or left out for undefined. It is itself if none differs. */
  const changed = <T extends object>(object: T, changes: [string, unknown][]): T => {
    if (changes.every(([key, value]) => (object as JsonObject)[key] === value)) return object
    const copy = { ...object } as JsonObject
    for (const [key, value] of changes) value === undefined ? delete copy[key] : setMember(copy, key, value)
    for (const key of Object.keys(copy)) copyPlace?.(object, key, copy)
    return copy as T
  }

  const withRule = (jtd: Jtd, name: string, value: unknown): [string, unknown] => {
    const rules = unlessEmpty(changed(rulesOf(jtd), [[name, value]]))
    return ['metadata', unlessEmpty(changed(jtd.metadata as JsonObject, [['rules', rules]]))]
  }

  /** A variant has its discriminator's `tag` already, and so does not take it from a base. */
  const inherited = (site: Site, depth: number, tag?: string): [string, unknown][] => {
    if (open.includes(site)) {
      const reason = 'This object would hold a copy of itself, without end'
      refuse(fault('extends_loop', reason, ...pathToRule(site, 'extends')))
    }
    open.push(site)
    const [required, optional]: JsonObject[] = [{}, {}]
    for (const [key, property] of tables.get(site.jtd) as Properties) {
      if (key === tag) continue
      const target = property.required ? required : optional
      setMember(target, key, expand(property.holder[key], depth + 1))
      copyPlace?.(property.holder, key, target)
    }
    open.pop()
    return [
      ['properties', site.jtd.properties || !unlessEmpty(optional) ? required : unlessEmpty(required)],
      ['optionalProperties', unlessEmpty(optional)],
      withRule(site.jtd, 'extends', undefined),
    ]
  }

  const expand = (jtd: Jtd, depth: number, tag?: string): Jtd => {
    const around = open.at(-1)
    if (around && ++copied > MAX_COPIED_SCHEMAS) refuse(tooLarge(around))
    if (around && depth > MAX_SCHEMA_DEPTH) {
      const reason = `"extends" nests the schema deeper than ${MAX_SCHEMA_DEPTH} levels`
      refuse({ ...fault('too_deep', reason, ...pathToRule(open[0], 'extends')), fix: 'Use "ref" for inner parts.' })
    }
    const site = heirs.get(jtd)
    const changes = site ? inherited(site, depth, tag) : []
    for (const keyword of ['elements', 'values'] as const) {
      if (jtd[keyword]) changes.push([keyword, expand(jtd[keyword], depth + 1)])
    }
    for (const keyword of site ? (['definitions'] as const) : GROUPS) {
      const group = jtd[keyword]
      if (!group) continue
      const innerTag = keyword === 'mapping' ? jtd.discriminator : undefined
      const parts = Object.keys(group).map((key): [string, Jtd] => [key, expand(group[key], depth + 1, innerTag)])
      changes.push([keyword, changed(group, parts)])
    }
    const { anyOf = [] } = rulesOf(jtd)
    const choices = anyOf.map((choice) => expand(choice, depth + 1))
    if (choices.some((choice, index) => choice !== anyOf[index])) {
      for (const index of choices.keys()) copyPlace?.(anyOf, `${index}`, choices)
      changes.push(withRule(jtd, 'anyOf', choices))
    }
    const copy = changed(jtd, changes)
    if (copy !== jtd) copies.set(jtd, copy)
    return copy
  }
  return { schema: expand(root, 0), copies }
}

const unlessEmpty = <T extends object>(object: T): T | undefined => (Object.keys(object).length ? object : undefined)
