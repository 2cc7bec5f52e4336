// The checker and the parts of a schema that has no generated code.
import type { Codecs } from '../convert/codec.ts'
import { bigintInString } from '../convert/codecs/bigint-in-string.ts'
import { date } from '../convert/codecs/date.ts'
import { bigintInNumber, jsonNumber } from '../convert/codecs/exact-numbers.ts'
import { convertedOpenIssues } from '../convert/open-issues.ts'
import { convertingReading } from '../convert/read.ts'
import { convertingWriting } from '../convert/write.ts'
import { stringifyJson } from '../json/stringify-json.ts'
import { asKeywords } from '../json-schema/as-keywords.ts'
import { convertWithRules, ruleKeywords } from '../json-schema/rule-keywords.ts'
import { allRuleWraps } from '../rules/all-wraps.ts'
import { fillByModel, hasDefaults } from '../rules/defaults.ts'
import { filling } from '../rules/filling.ts'
import { isConverted, isOpen } from '../schema/as.ts'
import type { Jtd } from '../schema/jtd.ts'
import type { Unite } from '../schema/lower.ts'
import { modelOf } from '../schema/model-of.ts'
import { graphOf } from '../schema/traverse.ts'
import { exactParserFor } from '../union/exact-parser.ts'
import { readingCodecs, unitingWith, withUnions } from '../union/with-unions.ts'
import type { Wrap } from '../validate/interpreter.ts'
import type { Outcome } from '../validate/issue.ts'
import { nonJsonIssues } from '../validate/non-json-issues.ts'
import { createWholeInterpreter } from '../validate/whole-interpreter.ts'
import { neverThrowing } from './never-throwing.ts'
import type { Checker, Parts } from './parts.ts'
import { plainReading } from './safe-parse.ts'

const CODECS: Required<Codecs> = { date, bigintInString, bigintInNumber, jsonNumber }

/** With these the interpreter judges as the parsing members do, whatever the schema. */
export const readingWraps = (): Wrap[] => [readingCodecs(CODECS), ...allRuleWraps()]

export const unitingAny = (): Unite => unitingWith(...readingWraps())

export function interpretedChecker(schema: Jtd): Checker {
  const is = neverThrowing((value) => !issuesOf(value, 1).length)
  const checker: Checker = withUnions({ schema, is, explain: () => issuesOf }, unitingAny())
  const issuesOf = createWholeInterpreter(modelOf(checker), ...allRuleWraps())
  return checker
}

export function interpretedParts(checker: Checker): Parts {
  const root = modelOf(checker)
  const nodes = [...graphOf([root]).keys()]
  const converts = nodes.some(isConverted)
  const exactParser = exactParserFor(root)
  const reading = converts ? convertingReading(CODECS, undefined, ...allRuleWraps()) : undefined
  const toText = exactParser && stringifyJson
  return {
    jsonSchemaLinks: convertWithRules,
    asKeywords: ruleKeywords(asKeywords),
    openIssues: nodes.some(isOpen) ? (converts ? convertedOpenIssues : nonJsonIssues) : undefined,
    reading: nodes.some(hasDefaults) ? filling(fillByModel, reading) : reading,
    writing: converts ? convertingWriting(CODECS, undefined, toText, ...allRuleWraps()) : undefined,
    exactParser,
  }
}

/** Reads a value as the parsing members do. */
export const interpretedReader = (checker: Checker): ((value: unknown) => Outcome) =>
  (interpretedParts(checker).reading ?? plainReading)(checker)
