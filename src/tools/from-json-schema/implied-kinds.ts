import type { Keyword } from './keywords.ts'
import { type Kind, STRING_FORMATS } from './kinds.ts'
import type { Part } from './parts.ts'

const IMPLIED_BY: [Kind[], Keyword[]][] = [
  [['object'], ['properties', 'additionalProperties', 'patternProperties', 'required']],
  [['array'], ['items', 'prefixItems', 'minItems', 'maxItems']],
  [['string'], ['pattern', 'minLength', 'maxLength']],
  [
    ['integer', 'number'],
    ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'],
  ],
]

/** The kinds that the keywords of some schemas are about, if none of them has a `type`. */
export function impliedKinds(parts: Part[]): Set<Kind> | undefined {
  if (parts.some(({ keywords }) => keywords.type)) return undefined
  const has = (name: Keyword): boolean => parts.some(({ keywords }) => name in keywords)
  const kinds = IMPLIED_BY.flatMap(([kinds, names]) => (names.some(has) ? kinds : []))
  if (parts.some(({ keywords: { format = '' } }) => STRING_FORMATS.has(format) || format === 'binary'))
    kinds.push('string')
  return kinds.length ? new Set(kinds) : undefined
}
