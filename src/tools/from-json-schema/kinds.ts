import { FORMATS } from '../../../runtime/rules/limits/formats.ts'
import { isTimestamp } from '../../../runtime/validate/timestamp.ts'

/** The names that `type` takes. In a set of kinds, `number` stands for the numbers that are not whole. */
export const KINDS = ['object', 'array', 'string', 'integer', 'number', 'boolean', 'null'] as const

export type Kind = (typeof KINDS)[number]

export function kindOf(value: unknown): Kind {
  if (value === null) return 'null'
  if (Array.isArray(value)) return 'array'
  return Number.isInteger(value) ? 'integer' : (typeof value as Kind)
}

export function typeAdmits(type: Kind | Kind[] | undefined, kind: Kind): boolean {
  if (type === undefined) return true
  const names = [type].flat()
  return names.includes(kind) || (kind === 'integer' && names.includes('number'))
}

/** The formats of strings that are checked, each with its test. */
export const STRING_FORMATS = new Map(Object.entries({ ...FORMATS, 'date-time': isTimestamp }))
