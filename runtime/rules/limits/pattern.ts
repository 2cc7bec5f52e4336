import type { Rule } from './rule.ts'

export const patternRule: Rule = ({ rule, limit }) => {
  if (rule !== 'pattern') return undefined
  const pattern = new RegExp(limit, 'u')
  return { holds: (value) => pattern.test(value), message: 'Must be in the required format' }
}
