import { describe } from './text/describe.ts'

/** An option's value, or the first choice when it is left out. A misspelt value throws instead of meaning that. */
export function choose<const Choice extends string>(name: string, value: unknown, choices: Choice[]): Choice {
  if (value === undefined) return choices[0]
  if (choices.includes(value as Choice)) return value as Choice
  throw new TypeError(`Expected ${name} to be "${choices.join('" or "')}", found ${describe(value)}`)
}
