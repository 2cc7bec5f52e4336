// What the text of one field means under a node.
import { NINE, ZERO } from '../json/char-codes.ts'
import { JsonNumber } from '../json/json-number.ts'
import { isConverted } from '../schema/as.ts'
import type { Node, TypeNode } from '../schema/node.ts'
import { resolve } from '../schema/resolve.ts'

/** What a number field sends, which is a little more than JSON allows: `007`, `.5`. */
const DECIMAL = /^-?(\d+(\.\d+)?|\.\d+)([eE][+-]?\d+)?$/

/** Whether this text is a value of its own under the schema, rather than a way to say "nothing". */
export function takesText(written: Node, text: string): boolean {
  const node = resolve(written)
  switch (node.form) {
    case 'type':
      return node.type === 'string' && !isConverted(node)
    case 'enum':
      return node.values.has(text)
    case 'empty':
    case 'elements':
      return true
    case 'union':
      return node.choices().some((choice) => takesText(choice, text))
    case 'values':
    case 'properties':
    case 'discriminator':
      return false
  }
}

/** The value that the text spells, or the text itself. */
export function fromText(node: TypeNode, text: string): unknown {
  const { type } = node
  if (type === 'string' || type === 'timestamp') return text
  if (type === 'boolean') return toBoolean(text)
  return type === 'float64' && isConverted(node) ? toExactNumber(text) : (toCount(text) ?? toNumber(text))
}

function toBoolean(text: string): unknown {
  if (text === 'true' || text === 'on' || text === '1') return true
  if (text === 'false' || text === 'off' || text === '0') return false
  // Python and .NET write `True`.
  return /^(true|on)$/i.test(text) || (/^(false|off)$/i.test(text) ? false : text)
}

/** Most numbers are a few digits, which are read in half the time that the pattern takes. */
function toCount(text: string): number | undefined {
  if (!text || text.length > 9) return undefined
  let count = 0
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (code < ZERO || code > NINE) return undefined
    count = count * 10 + (code - ZERO)
  }
  return count
}

function toNumber(text: string): unknown {
  const number = DECIMAL.test(text) ? Number(text) : NaN
  return Number.isFinite(number) ? number : text
}

function toExactNumber(text: string): unknown {
  if (!DECIMAL.test(text)) return text
  // JSON wants exactly one zero before the point, and none before another digit.
  return JsonNumber.of(text.replace(/^(-?)0*(\d?)/, (_, sign, digit) => sign + (digit || '0')))
}
