import { isBranchObject, setMember } from '../../runtime/json/objects.ts'
import type { Random } from '../../src/tools/sample/random.ts'

/** One thing to fuzz. `check` throws on a fault, and otherwise says whether the input was accepted. */
export interface Target<Input> {
  make: (random: Random) => Input
  check: (input: Input) => boolean | Promise<boolean>
}

const ODD_CHARACTERS = [...'\0\t\n\r \x7f\xa0é\u2028\ufeff\ufffd😀', '\ud800', '\udc00', '\r\n']

export const JSON_TOKENS = [
  ...'{}[]",:\\/-+.019eE',
  ...['true', 'null', '\\u', '\\ud83d', '\\"', '1e999', '-0', '9007199254740993', '"__proto__"', '//', '/*', '*/'],
]

export const ODD_NAMES = ['', '0', '__proto__', 'constructor', 'toString', 'length', '*/', '`${', '"\\\n', '\ud800']

/** Mostly one, so that many inputs stay close to valid. */
const editCount = (random: Random): number => random.pick([1, 1, 1, 2, 2, 3, 6])

/** One of the samples, with spans removed, repeated, or replaced by tokens and by parts of the others. */
export function mutateText(random: Random, samples: string[], tokens: string[]): string {
  let text = random.pick(samples)
  const spanOf = (source: string): string => {
    const start = random.integer(0, source.length)
    return source.slice(start, start + random.integer(1, 24))
  }
  const insertions = [
    () => '',
    () => random.pick(tokens),
    () => random.pick(tokens),
    () => random.pick(tokens),
    () => random.pick(ODD_CHARACTERS),
    () => spanOf(random.pick(samples)),
    // Now and then, enough to pass a limit on nesting.
    () => random.pick(tokens).repeat(random.chance(0.01) ? random.pick([257, 1001]) : 2),
  ]
  for (let edits = editCount(random); edits > 0; edits--) {
    const start = random.integer(0, text.length)
    const removed = random.chance(0.03) ? text.length : random.pick([0, 0, 0, 1, 1, 2, 7])
    text = text.slice(0, start) + random.pick(insertions)() + text.slice(start + removed)
  }
  return text
}

/** The text as UTF-8 or UTF-16, often with a damaged byte. */
export function mutateBytes(random: Random, text: string): Uint8Array {
  const wide = () => Buffer.from(`\ufeff${text}`, 'utf16le')
  const bytes = random.chance(0.7) ? Buffer.from(text) : random.chance(0.5) ? wide() : wide().swap16()
  if (random.chance(0.3)) bytes[random.integer(0, bytes.length)] = random.integer(0, 255)
  return Uint8Array.from(random.chance(0.05) ? bytes.subarray(0, -1) : bytes)
}

const branchesOf = (value) =>
  Array.isArray(value) || isBranchObject(value) ? [value, ...Object.values(value).flatMap(branchesOf)] : []

/** A copy of one of the samples, with members removed, renamed, or set to leaves and to parts of the others. */
export function mutateValue(random: Random, samples: object[], keys: string[], leaves: unknown[]): object {
  const clone = (value) => JSON.parse(JSON.stringify(value))
  const root = clone(random.pick(samples))
  for (let edits = editCount(random); edits > 0; edits--) {
    const branch = random.pick(branchesOf(root))
    const donated = clone(random.pick(random.chance(0.5) ? leaves : branchesOf(random.pick(samples))))
    if (Array.isArray(branch)) {
      branch.splice(random.integer(0, branch.length), random.integer(0, 1), ...(random.chance(0.8) ? [donated] : []))
      continue
    }
    const oldKey = random.pick(Object.keys(branch)) ?? random.pick(keys)
    const value = Object.hasOwn(branch, oldKey) && random.chance(0.4) ? clone(branch[oldKey]) : donated
    if (random.chance(0.5)) delete branch[oldKey]
    if (random.chance(0.9)) setMember(branch, random.chance(0.4) ? oldKey : random.pick(keys), value)
  }
  return root
}

/** What the action returns, or the error if it is of the documented class. Any other is a fault. */
export function attempt(action, Documented) {
  try {
    return { value: action() }
  } catch (error) {
    if (!(error instanceof Documented)) throw error
    return { error }
  }
}
