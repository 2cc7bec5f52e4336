// RFC 9535, section 2.4.
import { isBranchObject } from '../json/objects.ts'
import { MaxDepthExceededError } from '../max-depth-error.ts'
import { toRegExp } from './i-regexp.ts'
import { memberNames, type Run, type Test } from './selectors.ts'

export type Getter<T> = (current: unknown, run: Run) => T

/** Part of a filter, in each of the RFC's three types that it can serve as. */
export interface Operand {
  value?: Getter<unknown>
  nodes?: Getter<unknown[]>
  test?: Test
  /** A number literal's digits, for comparing with an exact number. */
  exact?: unknown
}

export interface PathFunction {
  takes: ('value' | 'nodes')[]
  // biome-ignore lint/suspicious/noExplicitAny: `takes` says which getter each is
  make: (...parameters: Getter<any>[]) => Operand
}

function lengthOf(value: unknown): number | undefined {
  if (typeof value === 'string') return [...value].length
  return Array.isArray(value) ? value.length : isBranchObject(value) ? memberNames(value).length : undefined
}

const matcher = (whole: boolean): PathFunction => ({
  takes: ['value', 'value'],
  make(getText, getPattern) {
    let lastPattern: unknown
    let regExp: RegExp | undefined
    return {
      test(current, run) {
        const text = getText(current, run)
        const pattern = getPattern(current, run)
        if (pattern !== lastPattern) regExp = typeof pattern === 'string' ? toRegExp(pattern, whole) : undefined
        lastPattern = pattern
        try {
          return typeof text === 'string' && !!regExp?.test(text)
        } catch (cause) {
          throw new MaxDepthExceededError('A text is too long for the pattern to backtrack through', { cause })
        }
      },
    }
  },
})

export const FUNCTIONS: Record<string, PathFunction> = {
  length: { takes: ['value'], make: (get) => ({ value: (current, run) => lengthOf(get(current, run)) }) },
  count: { takes: ['nodes'], make: (get) => ({ value: (current, run) => get(current, run).length }) },
  value: {
    takes: ['nodes'],
    make: (get) => ({
      value(current, run) {
        const nodes = get(current, run)
        return nodes.length === 1 ? nodes[0] : undefined
      },
    }),
  },
  match: /* @__PURE__ */ matcher(true),
  search: /* @__PURE__ */ matcher(false),
}
