import { countRule } from './count.ts'
import { dateRule, emailRule, uriRule, uuidRule } from './formats.ts'
import { lengthRule } from './length.ts'
import { exactRule, numberRule } from './numbers.ts'
import { patternRule } from './pattern.ts'
import type { Rule } from './rule.ts'
import { distinctJsonRule, distinctRule } from './unique.ts'

/** By the names under which generated modules import them, less the `$`. */
export const RULES = {
  lengthRule,
  patternRule,
  emailRule,
  uriRule,
  uuidRule,
  dateRule,
  numberRule,
  exactRule,
  countRule,
  distinctRule,
  distinctJsonRule,
} satisfies Record<string, Rule>
