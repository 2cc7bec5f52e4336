import { isJsonNumber } from '../json/is-json-number.ts'
import { type CodecName, codecNameOf } from '../schema/as.ts'
import type { Node } from '../schema/node.ts'
import { describe, describeDigits } from '../text/describe.ts'
import type { Wrap } from '../validate/interpreter.ts'
import { report } from '../validate/report.ts'

/** One use of `metadata.as`. Each direction takes the JSON or the converted value, and gives undefined for any other. */
export interface Codec {
  read: (value: unknown) => unknown
  write: (value: unknown) => unknown
  /** Whether the value has the schema's JSON type. If it has not, reading gives the ordinary issue. */
  isJson: (value: unknown) => boolean
  expected: string
}

/** Those that a schema uses. */
export type Codecs = Partial<Record<CodecName, Codec>>

export function codecOf(node: Node, codecs: Codecs): Codec | undefined {
  const name = codecNameOf(node)
  return name && codecs[name]
}

/** Has the interpreter judge a converted node by whether its codec takes the value. */
export function judgeByCodecs(codecs: Codecs, direction: 'read' | 'write'): Wrap {
  return (judge, node) => {
    const codec = codecOf(node, codecs)
    if (!codec) return judge
    const { [direction]: convert, isJson, expected } = codec
    return (value, run, key) => {
      if (convert(value) !== undefined) return true
      if (direction === 'read' && !isJson(value)) return judge(value, run, key)
      const found = isJsonNumber(value) ? describeDigits(value.text) : describe(value)
      const schemaPath = [...node.schemaPath, 'metadata', 'as']
      return report(run, 'invalid_conversion', `Expected ${expected}, found ${found}`, schemaPath, expected, found, key)
    }
  }
}
