import { rulesOf } from '../../../runtime/rules/rules.ts'
import { refsIn, sitesOf } from '../../../runtime/rules/sites.ts'
import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { Scope, typeName } from '../../compiler/names.ts'
import { withRules } from '../from-json-schema/build.ts'
import type { Converter } from '../from-json-schema/converter.ts'
import { isNamed } from '../from-json-schema/definitions.ts'
import { fieldsOf, isRecord, recordOf } from './forms.ts'
import type { Direction, Use } from './route.ts'

/** The note on a property that is not demanded in a direction. */
const WAIVED_BY = { request: 'readOnly', reply: 'writeOnly' } as const

/** The schema file's root has this name. */
const RESERVED = new Set(['Schemas'])

/**
 * The definitions that the routes lead to, under the names that they are exported by. One that requests and replies
 * both use, and demand different properties of, is there twice: as `Pet`, and for requests as `PetInput`.
 */
export function gatherDefinitions(
  uses: Use[],
  converter: Converter,
): { definitions: Record<string, Jtd>; names: Map<Use, string> } {
  const jtdOf = (key: string): Jtd => converter.definition(key).jtd
  const reachedBy = (direction: Direction): Set<string> => {
    const keys = new Set(uses.flatMap((use) => (use.direction === direction ? refsIn(use.jtd) : [])))
    for (const key of keys) for (const next of refsIn(jtdOf(key))) keys.add(next)
    return keys
  }
  const [requested, replied] = [reachedBy('request'), reachedBy('reply')]
  const twins = leadingToWaiver(
    [...requested].filter((key) => replied.has(key)),
    jtdOf,
  )

  // The document's own names have first claim.
  const scope = new Scope(RESERVED)
  const claim = (wanted: string): string => scope.claim(typeName(wanted, 'Schema'))
  const rankOf = (key: string): number =>
    isNamed(converter.definition(key).sources[0]) ? Number(typeName(key, '') !== key) : 2
  const keys = [...new Set([...replied, ...requested])].sort().sort((one, other) => rankOf(one) - rankOf(other))
  const plain = new Map(keys.map((key) => [key, claim(key)]))
  const inputs = new Map([...twins].sort().map((key) => [key, claim(`${plain.get(key)}Input`)]))
  const nameOf = (key: string, direction: Direction): string =>
    (direction === 'request' && inputs.get(key)) || (plain.get(key) as string)

  const definitions: Record<string, Jtd> = {}
  const define = (name: string, jtd: Jtd, direction: Direction): string => {
    definitions[name] = directed(jtd, direction, (key) => nameOf(key, direction))
    return name
  }
  for (const key of keys) {
    if (replied.has(key)) define(nameOf(key, 'reply'), jtdOf(key), 'reply')
    if (!replied.has(key) || twins.has(key)) define(nameOf(key, 'request'), jtdOf(key), 'request')
  }
  const names = new Map<Use, string>()
  for (const use of new Set(uses)) {
    const { name, jtd, direction } = use
    const isAlias = jtd.ref !== undefined && !jtd.nullable
    names.set(use, isAlias ? nameOf(jtd.ref as string, direction) : define(claim(name), jtd, direction))
  }
  return { definitions, names }
}

/** Those of the definitions that hold, or lead to, a required property that one direction does not demand. */
function leadingToWaiver(keys: string[], jtdOf: (key: string) => Jtd): Set<string> {
  const users = new Map(keys.map((key) => [key, [] as string[]]))
  for (const key of keys) for (const used of refsIn(jtdOf(key))) users.get(used)?.push(key)
  const hasWaiver = ({ properties = {} }: Jtd): boolean =>
    Object.values(properties).some(({ metadata }) => metadata?.readOnly || metadata?.writeOnly)
  const found = new Set(keys.filter((key) => sitesOf(jtdOf(key), hasWaiver).length))
  for (const key of found) for (const user of users.get(key) ?? []) found.add(user)
  return found
}

/** A copy for one direction, with its refs renamed. */
function directed(root: Jtd, direction: Direction, rename: (key: string) => string): Jtd {
  const copy = (jtd: Jtd): Jtd => {
    const { ref, elements, values, mapping } = jtd
    const { anyOf } = rulesOf(jtd)
    if (ref !== undefined) return { ...jtd, ref: rename(ref) }
    if (elements) return { ...jtd, elements: copy(elements) }
    if (values) return { ...jtd, values: copy(values) }
    if (anyOf) return withRules(jtd, { anyOf: anyOf.map(copy) })
    if (mapping) {
      return { ...jtd, mapping: Object.fromEntries(Object.entries(mapping).map(([tag, one]) => [tag, copy(one)])) }
    }
    if (!isRecord(jtd)) return jtd
    const { properties: _required, optionalProperties: _optional, ...others } = jtd
    const fields = fieldsOf(jtd).map(({ name, jtd, isRequired }) => ({
      name,
      jtd: copy(jtd),
      isRequired: isRequired && !jtd.metadata?.[WAIVED_BY[direction]],
    }))
    return { ...recordOf(fields), ...others }
  }
  return copy(root)
}
