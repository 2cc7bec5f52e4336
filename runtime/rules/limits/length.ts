import { counted, type Rule } from './rule.ts'

/** A code point takes one or two units, so callers ask only where `length` leaves a doubt. */
export function codePoints(text: string): number {
  let count = 0
  for (let index = 0; index < text.length; count++) index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1
  return count
}

export const lengthRule: Rule = ({ rule, limit }) => {
  if (rule === 'minLength') {
    const isLongEnough = (text: string): boolean => text.length >= 2 * limit || codePoints(text) >= limit
    return {
      holds: (value) => isLongEnough(`${value}`),
      message: limit === 1 ? 'Must not be empty' : `Must be at least ${counted(limit, 'character')}`,
    }
  }
  if (rule !== 'maxLength') return undefined
  const isShortEnough = (text: string): boolean =>
    text.length <= limit || (text.length <= 2 * limit && codePoints(text) <= limit)
  return { holds: (value) => isShortEnough(`${value}`), message: `Must be at most ${counted(limit, 'character')}` }
}
