import { RULE_NAMES } from '../../runtime/rules/check-written.ts'
import type { RuleFaultCode } from '../../runtime/schema/check-schema.ts'
import { isEmptyForm } from '../../runtime/schema/forms.ts'
import { INTEGER_RANGES, type Jtd } from '../../runtime/schema/jtd.ts'

const each = (names: string[], fix: string) => names.map((name) => [name, fix] as const)

/** What other libraries call our rules. */
const FOREIGN_RULES = new Map([
  ['min', 'Use "minimum" for a number, "minLength" for a string or "minItems" for an array.'],
  ['max', 'Use "maximum" for a number, "maxLength" for a string or "maxItems" for an array.'],
  ...each(['length', 'size'], 'Use "minLength" with "maxLength", or "minItems" with "maxItems".'),
  ...each(['nonempty', 'nonEmpty'], 'Use "minLength": 1 or "minItems": 1.'),
  ['gte', 'Use "minimum".'],
  ['lte', 'Use "maximum".'],
  ['gt', 'Use "exclusiveMinimum".'],
  ['lt', 'Use "exclusiveMaximum".'],
  ['positive', 'Use "exclusiveMinimum": 0.'],
  ['negative', 'Use "exclusiveMaximum": 0.'],
  ['nonnegative', 'Use "minimum": 0.'],
  ['nonpositive', 'Use "maximum": 0.'],
  ['int', 'Use "integer": true.'],
  ...each(['regex', 'regexp', 'matches', 'startsWith', 'endsWith', 'includes'], 'Use "pattern".'),
  ...['email', 'uri', 'uuid', 'date'].map((name) => [name, `Use "format": "${name}".`] as const),
  ['url', 'Use "format": "uri".'],
  ['unique', 'Use "uniqueItems": true.'],
  ...each(['const', 'literal'], 'Use "enum", with one value.'),
  ...each(['oneOf', 'union'], 'Use "anyOf".'),
  ...each(['allOf', 'merge'], 'Use "extends".'),
  ...each(['pick', 'omit', 'partial'], 'It belongs in "extends": { "ref": "name", … }.'),
  ...each(['error', 'errorMessage'], 'Use "message".'),
  ...each(['required', 'optional'], 'In JTD, "properties" are required and "optionalProperties" are not.'),
  ['nullable', 'Move it beside "metadata".'],
  ...each(['description', 'as'], 'Move it beside "rules".'),
  ...each(['multipleOf', 'refine'], 'Check that in code, with refine().'),
])

const EXAMPLES: Record<string, string> = {
  pattern:
    'Write it as "^[a-z]+$", without slashes. With the u flag, a backslash may only stand before a special character.',
  enum: 'Write it as [1, 2]. For strings, use the "enum" keyword in place of "type"; for null, add "nullable": true.',
  anyOf: 'Write it as [{ "type": "string" }, { "ref": "name" }].',
  extends: 'Write it as "name" or { "ref": "name", "pick": ["id"], "omit": […], "partial": true }, or list several.',
  message: 'Write it as "Enter a name", or as { "minLength": "Enter a name" }.',
  exclusiveMinimum: 'Write the bound itself, as in "exclusiveMinimum": 0.',
  exclusiveMaximum: 'Write the bound itself, as in "exclusiveMaximum": 100.',
}

/** The likely fix for a fault in `metadata.rules`. `at` gives the value at a path. */
export function ruleAdvice(code: RuleFaultCode, path: string[], at: (path: string[]) => unknown): string {
  const start = path.findLastIndex((key, index) => key === 'metadata' && path[index + 1] === 'rules')
  const rule = path[start + 2]
  const value = at(path)
  switch (code) {
    case 'unknown_rule':
      if (rule === 'extends') return EXAMPLES.extends
      if (rule === 'message') return 'Use the name of a rule, or an issue\'s code, such as "missing_property".'
      return FOREIGN_RULES.get(rule) ?? `The rules are ${RULE_NAMES.join(', ')}.`
    case 'invalid_rule': {
      if (rule === 'format') return unknownFormat(value)
      const isDateBound = /imum$/.test(rule) && (at(path.slice(0, start)) as Jtd).type === 'timestamp'
      if (isDateBound) return 'Compare dates in code, with refine().'
      if (typeof value === 'string' && /^(true|false|-?[\d.]+)$/.test(value)) return 'Remove the quotes.'
      return EXAMPLES[rule] ?? 'Correct it, or remove it.'
    }
    case 'misplaced_rule':
      return misplacedRule(rule, at(path.slice(0, start)) as Jtd)
    case 'empty_range':
      return 'Correct the bound, or remove it.'
    case 'invalid_default':
      return 'Write JSON that the property accepts, or remove "default".'
    case 'lost_digits':
      return rule === 'enum'
        ? 'Use "minimum" and "maximum", which keep their digits.'
        : 'Write a shorter number, or write it as text under "type": "string" with "as": "bigint".'
    case 'invalid_extends':
      return 'Correct the name, or remove it.'
    case 'extends_loop':
      return 'Remove one "extends", or use "ref" where an object holds itself.'
    case 'ref_loop':
      return 'Put an array or an object between them, or remove one.'
    case 'too_large':
      return 'Use "ref" for the parts that repeat.'
  }
}

function unknownFormat(name: unknown): string {
  if (name === 'date-time' || name === 'datetime') return 'Use "type": "timestamp".'
  return 'For any other, use "pattern".'
}

function misplacedRule(rule: string, jtd: Jtd): string {
  if (rule === 'default') return 'Move it to a property under "optionalProperties", or remove it.'
  if (rule === 'anyOf') return 'Move the schema\'s other keywords into a member of "anyOf".'
  if (rule === 'extends' && jtd.mapping) return 'Move it to each variant.'
  if (rule === 'extends' && jtd.ref !== undefined) return 'Remove "ref", and list that name in "extends".'
  if (rule === 'enum' && jtd.type === 'string') return 'For strings, use the "enum" keyword in place of "type".'
  if (rule === 'enum' && isEmptyForm(jtd)) return 'Add a "type", such as "float64" or "boolean".'
  if (rule === 'integer' && jtd.type && INTEGER_RANGES[jtd.type]) return `Remove it: "${jtd.type}" is whole already.`
  if (jtd.values && /^(min|max)Items$/.test(rule)) return 'Count the keys of a map in code, with refine().'
  const side = /^(?:exclusive)?(min|max)/i.exec(rule)?.[1].toLowerCase()
  if (side && jtd.elements)
    return `For the number of items, use "${side}Items". A rule for each item goes inside "elements".`
  if (side && jtd.type === 'string') return `For the length of a string, use "${side}Length".`
  if (side && /int|float/.test(jtd.type ?? '')) return `For a number, use "${side}imum".`
  if (jtd.elements || jtd.values) return `A rule for each item goes inside "${jtd.elements ? 'elements' : 'values'}".`
  return 'Move it to such a schema, or remove it.'
}
