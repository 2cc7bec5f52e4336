import { isObject } from '../../../runtime/json/objects.ts'
import { createSchema } from '../../../runtime/members/create-schema.ts'
import { rulesOf } from '../../../runtime/rules/rules.ts'
import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { withRules } from './build.ts'
import type { Source } from './source.ts'
import type { Warnings } from './warnings.ts'

/** Optional properties, each with the default that is so far only a note on it. */
export type Offers = Map<Jtd, Source>

type Definitions = Record<string, Jtd>

/** A default that is an object has its own properties' defaults filled in, and so on, up to these limits. */
const FILLING = { levels: 16, defaults: 1000 }

/** Makes a rule of each default that its schema accepts, and that ends. The properties are changed in place. */
export function settleDefaults(offers: Offers, definitions: Definitions, warnings: Warnings): void {
  if (!offers.size) return
  // One schema for all of them, so that the definitions are prepared once.
  const variants = [...offers.keys()].map((value, index) => [index, { properties: { value } }])
  const schema = createSchema({ definitions, discriminator: 'index', mapping: Object.fromEntries(variants) } as Jtd)
  const verdicts = [...offers.values()].map(({ value }, index) => schema.is({ index: `${index}`, value }))

  const counts = new Map<Jtd, number>()
  const filledBy = (property: Jtd, level: number): number => {
    const at = offers.get(property)
    if (!at) return 0
    if (!counts.has(property)) {
      counts.set(property, Infinity)
      const absent = level < FILLING.levels ? absentIn(at.value, [property], definitions) : undefined
      counts.set(property, absent?.reduce((sum, inner) => sum + filledBy(inner, level + 1), 1) ?? Infinity)
    }
    return counts.get(property) as number
  }

  for (const [index, [property, at]] of [...offers].entries()) {
    if (!verdicts[index]) {
      warnings.add('invalidDefault', at, 'The schema rejects its own "default", which is kept only as a note')
    } else if (filledBy(property, 0) > FILLING.defaults) {
      warnings.add('invalidDefault', at, 'This "default" calls for too many others, and is kept only as a note')
    } else {
      const { default: _note, ...metadata } = property.metadata ?? {}
      Object.assign(property, withRules({ metadata }, { default: at.value }))
    }
  }
}

/** The optional properties that a value lacks at any depth, by any member of a union. */
function absentIn(value: unknown, schemas: Jtd[], definitions: Definitions): Jtd[] {
  if (typeof value !== 'object' || value === null) return []
  const forms = new Set(schemas)
  for (const jtd of forms) {
    const members = rulesOf(jtd).anyOf ?? Object.values(jtd.mapping ?? {})
    for (const member of jtd.ref === undefined ? members : [definitions[jtd.ref]]) forms.add(member)
  }
  const schemasAt = (key: string): Jtd[] =>
    [...forms].flatMap(({ elements, values, properties = {}, optionalProperties = {} }) => {
      const holder = [properties, optionalProperties].find((named) => Object.hasOwn(named, key))
      return elements ?? values ?? holder?.[key] ?? []
    })
  const optional = isObject(value) ? [...forms].flatMap((jtd) => Object.entries(jtd.optionalProperties ?? {})) : []
  return [
    ...optional.filter(([key]) => !Object.hasOwn(value, key)).map(([, property]) => property),
    ...Object.entries(value).flatMap(([key, inner]) => absentIn(inner, schemasAt(key), definitions)),
  ]
}
