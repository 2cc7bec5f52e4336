import { describe } from './text/describe.ts'

/** An option's value, or the first choice when it is left out. A misspelt value throws instead of meaning that. */
export function choose<const Choice extends string>(name: string, value: unknown, choices: Choice[]): Choice {
  if (value === undefined) return choices[0]
  if (choices.includes(value as Choice)) return value as Choice
  throw new TypeError(`Expected ${name} to be "${choices.join('" or "')}", found ${describe(value)}`)
}

/** Throws unless the option is a number of bytes. Compared as it is, `'1mb'` or `NaN` would lift the limit. */
export function checkByteLimit(name: string, value: unknown): void {
  if (typeof value !== 'number' || !(value >= 0)) {
    throw new TypeError(`Expected ${name} to be a number of bytes, found ${describe(value)}`)
  }
}
