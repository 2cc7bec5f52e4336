// From a JSON value to what the parsing members return, for a schema with `metadata.as`.
import { isBranchObject } from '../json/objects.ts'
import type { Reading } from '../members/parts.ts'
import { isConverted, isStripped } from '../schema/as.ts'
import type { Node } from '../schema/node.ts'
import { resolve } from '../schema/resolve.ts'
import { graphOf, leadingTo } from '../schema/traverse.ts'
import type { Wrap } from '../validate/interpreter.ts'
import { type Codecs, codecOf, judgeByCodecs } from './codec.ts'
import { convertAndJudge } from './convert-and-judge.ts'
import { convertedKeys, mapParts, type Visit, variantOf } from './map-parts.ts'

/** `generated` checks and converts in one pass. Where it gives undefined, the interpreter decides, with `rules`. */
export function convertingReading(codecs: Codecs, generated?: (value: unknown) => unknown, ...rules: Wrap[]): Reading {
  const visitOf = (root: Node): Visit => {
    const converting = leadingTo(graphOf([root]), isConverted)
    const visit: Visit = (written, value, _key, depth) => {
      if (!converting.has(written)) return value
      const node = resolve(written)
      const shape = node.form === 'discriminator' ? variantOf(node, value) : node
      if (!shape || !converting.has(shape)) return value
      if (shape.form === 'type') return codecOf(shape, codecs)?.read(value) ?? value
      const copy = mapParts(shape, value, depth, visit, convertedKeys)
      // An object keeps its symbols, as it does in generated code.
      const hasSymbols = isBranchObject(value) && !isStripped(shape) && Object.getOwnPropertySymbols(value).length > 0
      return hasSymbols && copy !== value ? { ...value, ...(copy as object) } : copy
    }
    return visit
  }
  return (checker) => {
    const interpreted = convertAndJudge(checker, [judgeByCodecs(codecs, 'read'), ...rules], visitOf)
    return (input) => {
      const value = generated?.(input)
      return value === undefined ? interpreted(input) : { value }
    }
  }
}
