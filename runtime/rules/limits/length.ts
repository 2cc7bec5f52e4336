import { counted, type Rule } from './rule.ts'

export function codePoints(text: string): number {
  let count = 0
  for (let index = 0; index < text.length; count++) index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1
  return count
}

/** Whether the text has more code points than the limit. Each takes one or two units, so most lengths need no count. */
export const isLonger = (text: string, limit: number): boolean =>
  text.length > limit && (text.length > 2 * limit || codePoints(text) > limit)

export const lengthRule: Rule = ({ rule, limit }) => {
  if (rule === 'minLength') {
    return {
      holds: (value) => isLonger(`${value}`, limit - 1),
      message: limit === 1 ? 'Must not be empty' : `Must be at least ${counted(limit, 'character')}`,
    }
  }
  if (rule !== 'maxLength') return undefined
  return { holds: (value) => !isLonger(`${value}`, limit), message: `Must be at most ${counted(limit, 'character')}` }
}
