import type { Context } from './context.ts'
import { impliedKinds } from './implied-kinds.ts'
import { KINDS, type Kind, kindOf, typeAdmits } from './kinds.ts'
import type { Part, Values } from './parts.ts'
import type { Source } from './source.ts'

/** Levels of `$ref` and `allOf` that are merged. */
const MAX_MERGE_DEPTH = 128

/** Schemas that all apply to one value. */
export interface Merged {
  /** Outermost first. */
  parts: Part[]
  /** The parts that null need not satisfy: those under a `nullable` that has no `type` to widen. */
  passNull: Set<Part>
  kinds: Set<Kind>
  /** The only values allowed, if they are listed. */
  values?: Values
  /** False if a `$ref` or `allOf` could not be followed. */
  isWhole: boolean
}

/** The schemas, with all that they apply through `allOf` and `$ref`. */
export const merge = (sources: readonly Source[], context: Context): Merged => gather(sources, context, true)

/** The same, but for what a `$ref` names. */
export const mergeInline = (sources: readonly Source[], context: Context): Merged => gather(sources, context, false)

function gather(sources: readonly Source[], context: Context, followsRefs: boolean): Merged {
  const found = new Set<Part>()
  const passNull = new Set<Part>()
  let isWhole = true
  const visit = (source: Source, depth: number, isUnderNullable: boolean): void => {
    const part = context.parts.of(source)
    const { nullable, type, allOf, $ref } = part.keywords
    const isNullable = context.isForApi ? nullable || hasNullableNote(part, context) : nullable && !type
    const passesNull = isUnderNullable || !!isNullable
    if (found.has(part) && (passesNull || !passNull.has(part))) return
    found.add(part)
    if (passesNull) passNull.add(part)
    else passNull.delete(part)
    if ($ref !== undefined && !part.target) isWhole = false
    const applied = [
      ...(followsRefs && part.target ? [part.target] : []),
      ...(allOf ? source.at('allOf').children : []),
    ]
    if (depth < MAX_MERGE_DEPTH) for (const next of applied) visit(next, depth + 1, passesNull)
    else if (applied.length) {
      isWhole = false
      const message = `Schemas are merged to ${MAX_MERGE_DEPTH} levels. What lies below this one is left out`
      context.warnings.add('tooComplex', source.at(allOf ? 'allOf' : '$ref'), message)
    }
  }
  for (const source of sources) visit(source, 0, false)
  const parts = [...found]
  const values = commonValues(parts.flatMap((part) => part.lists))
  const implied = context.isForApi && !values ? impliedKinds(parts) : undefined
  const listedKinds = values ? new Set([...values.values()].map(({ value }) => kindOf(value))) : implied
  const admits = (kind: Kind): boolean =>
    kind === 'null'
      ? (!implied || passNull.size > 0) && parts.every((part) => passNull.has(part) || admitsNull(part))
      : listedKinds?.has(kind) !== false && parts.every((part) => typeAdmits(part.keywords.type, kind))
  return { parts, passNull, kinds: new Set(KINDS.filter(admits)), values, isWhole }
}

/** OpenAPI 3.0 ignores what stands beside a `$ref`, so people write `allOf: [{ $ref }, { nullable: true }]`. */
function hasNullableNote({ source, keywords }: Part, { parts }: Context): boolean {
  const isNote = (member: Part): boolean => !!member.keywords.nullable && Object.keys(member.keywords).length === 1
  return !!keywords.allOf && source.at('allOf').children.some((member) => isNote(parts.of(member)))
}

/** As in OpenAPI 3.0.3, `nullable` widens the `type` beside it and nothing else. */
function admitsNull({ keywords: { type, nullable }, lists }: Part): boolean {
  return (nullable || typeAdmits(type, 'null')) && lists.every((values) => values.has('null'))
}

function commonValues(lists: Values[]): Values | undefined {
  if (lists.length < 2) return lists[0]
  const [shortest] = lists.toSorted((one, other) => one.size - other.size)
  return new Map([...shortest].filter(([key]) => lists.every((values) => values.has(key))))
}

/** The listed values of these kinds, if values are listed. */
export function listedValues<Value>({ values, kinds }: Merged, ...wanted: Kind[]): Value[] | undefined {
  const isWanted = (kind: Kind): boolean => wanted.includes(kind) && kinds.has(kind)
  return values && [...values.values()].flatMap(({ value }) => (isWanted(kindOf(value)) ? [value as Value] : []))
}
