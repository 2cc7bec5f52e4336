import type { Wrap } from '../validate/interpreter.ts'
import { judgingRules } from './judge-rules.ts'
import { RULES } from './limits/all.ts'
import { wordingIssues } from './messages.ts'

/** What the interpreter needs for the rules of a schema that is not known ahead of time. */
export const allRuleWraps = (): Wrap[] => [judgingRules(...Object.values(RULES)), wordingIssues]
