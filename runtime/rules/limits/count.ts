import { counted, type Rule } from './rule.ts'

export const countRule: Rule = ({ rule, limit }) => {
  if (rule === 'minItems') {
    return {
      holds: (items: unknown[]) => items.length >= limit,
      message: `Must have at least ${counted(limit, 'item')}`,
    }
  }
  if (rule !== 'maxItems') return undefined
  return { holds: (items: unknown[]) => items.length <= limit, message: `Must have at most ${counted(limit, 'item')}` }
}
