import { MAX_BIGINT_DIGITS } from '../limits.ts'
import { codecNameOf, isStripped } from '../schema/as.ts'
import type { Refine } from './convert.ts'

const input: Refine = (node, { openApi }) => {
  switch (codecNameOf(node)) {
    case 'bigintInString':
      return { pattern: `^-?(0|[1-9][0-9]{0,${MAX_BIGINT_DIGITS - 1}})$` }
    case 'bigintInNumber':
      // The widest that OpenAPI has. Without a format, generators of clients choose 32 bits.
      return { type: 'integer', format: openApi && 'int64' }
    case 'jsonNumber':
      // A double would lose its digits.
      return { format: undefined }
    default:
      return undefined
  }
}

const output: Refine = (node, ...rest) => (isStripped(node) ? { additionalProperties: false } : input(node, ...rest))

/** What `metadata.as` says of the JSON that parsing accepts, and of the JSON for what it returns. */
export const asKeywords: Record<'input' | 'output', Refine> = { input, output }
