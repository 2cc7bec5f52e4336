import type { Context } from '../context.ts'
import { isUnconstrained, type Keyword, regExpOf } from '../keywords.ts'
import { type Merged, merge } from '../merge.ts'
import { type Part, usesOf } from '../parts.ts'
import type { Source } from '../source.ts'

/** Which schemas apply to the members of an object. */
export interface Members {
  /** The properties that are declared, then those that are only required. */
  named: Map<string, Source[]>
  required: Set<string>
  /** For any other key. */
  rest: Source[]
}

/** With these, which properties count as evaluated depends on the value. */
const CONDITIONAL: Keyword[] = [
  ...(['anyOf', 'oneOf', 'if', 'dependentSchemas', 'dependencies'] as const),
  ...(['patternProperties', '$dynamicRef', '$recursiveRef'] as const),
]

export function membersOf({ parts }: Merged, context: Context): Members {
  const named = new Map<string, Source[]>()
  for (const property of declaredBy(parts)) {
    const sources = named.get(property.key)
    if (sources) sources.push(property)
    else named.set(property.key, [property])
  }
  const required = new Set(usesOf(parts, 'required').flatMap(({ value }) => value))
  for (const name of required) if (!named.has(name)) named.set(name, [])
  const members: Members = { named, required, rest: [] }
  const declared = new Set(declaredBy(parts).map(({ key }) => key))
  for (const part of parts) {
    applyAdditional(part, members, declared, context)
    applyUnevaluated(part, members, context)
  }
  return members
}

const declaredBy = (parts: Part[]): Source[] => usesOf(parts, 'properties').flatMap(({ at }) => at.children)

/**
 * `additionalProperties` sees only the `properties` and `patternProperties` of its own schema. The authors of an API do not
 * mean `false` to forbid what they have `declared` in a schema that is merged with it.
 */
function applyAdditional(
  { keywords, source }: Part,
  { named, rest }: Members,
  declared: Set<string>,
  context: Context,
): void {
  const { properties = {}, patternProperties, additionalProperties = true } = keywords
  const additional = isUnconstrained(additionalProperties) ? undefined : source.at('additionalProperties')
  const patterned = patternProperties ? source.at('patternProperties').children : []
  if (!additional && !patterned.length) return
  const patterns = patterned.map(({ key }) => regExpOf(key))
  const areAllValid = patterns.every(Boolean)
  for (const [name, sources] of named) {
    const matching = patterned.filter((_, index) => patterns[index]?.test(name))
    sources.unshift(...matching)
    if (!additional || !areAllValid || matching.length || Object.hasOwn(properties, name)) continue
    if (context.isForApi && additionalProperties === false && declared.has(name)) {
      const message = '"additionalProperties" forbids properties that a merged schema declares. They are admitted'
      context.warnings.add('contradiction', additional, message)
    } else sources.unshift(additional)
  }
  if (additional && !patterned.length) rest.push(additional)
  else if (additionalProperties === false && patterned.length === 1) rest.push(patterned[0])
}

/** `unevaluatedProperties` also sees those of the schemas that its own applies. */
function applyUnevaluated(part: Part, { named, rest }: Members, context: Context): void {
  if (isUnconstrained(part.keywords.unevaluatedProperties ?? true)) return
  const keyword = part.source.at('unevaluatedProperties')
  const { parts, isWhole } = merge([part.source], context)
  if (usesOf(parts, 'additionalProperties').length || usesOf(parts, 'unevaluatedProperties').length > 1) return
  const lostKeywords = ({ source, keywords }: Part): boolean =>
    [...CONDITIONAL, 'allOf', '$ref', 'properties', 'additionalProperties', 'unevaluatedProperties'].some(
      (name) => source.at(name).value !== undefined && !(name in keywords),
    )
  if (!isWhole || parts.some(lostKeywords) || CONDITIONAL.some((name) => usesOf(parts, name).length)) {
    context.warnings.leaveOut(keyword, 'where the properties are not fixed')
    return
  }
  const evaluated = new Set(declaredBy(parts).map(({ key }) => key))
  for (const [name, sources] of named) if (!evaluated.has(name)) sources.unshift(keyword)
  rest.push(keyword)
}
