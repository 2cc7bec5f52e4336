// From a typed value to JSON text, for a schema with `metadata.as`.
import { afterEveryToJson, describedJson } from '../json/to-json.ts'
import type { Writing } from '../members/parts.ts'
import { resolve } from '../schema/resolve.ts'
import type { Wrap } from '../validate/interpreter.ts'
import { refuse } from '../validate/issue.ts'
import { type Codecs, codecOf, judgeByCodecs } from './codec.ts'
import { convertAndJudge } from './convert-and-judge.ts'
import { convertedKeys, mapParts, type Visit } from './map-parts.ts'

/**
 * `generated` checks and gives the JSON in one pass. Where it gives undefined, the interpreter decides, with `rules`.
 * Exact numbers need another `toText`.
 */
export function convertingWriting(
  codecs: Codecs,
  generated?: (value: unknown) => unknown,
  toText: (json: unknown) => string = JSON.stringify,
  ...rules: Wrap[]
): Writing {
  const visit: Visit = (written, given, key, depth) => {
    const node = resolve(written)
    if (node.form === 'empty') return given
    const value = describedJson(given, key)
    return codecOf(node, codecs)?.write(value) ?? mapParts(node, value, depth, visit, convertedKeys)
  }
  return (checker, { openIssues }) => {
    const interpreted = convertAndJudge(
      checker,
      [judgeByCodecs(codecs, 'write'), ...rules],
      () => visit,
      afterEveryToJson,
    )
    return (input) => {
      const json = generated?.(input)
      if (json !== undefined) return toText(json)
      const { value, issues } = interpreted(input)
      refuse(issues ?? openIssues?.(value, checker))
      return toText(value)
    }
  }
}
