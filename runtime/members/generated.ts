// What generated modules import. Users keep such modules, so these names and their arguments never change.
export { bigintInString as $bigintInString } from '../convert/codecs/bigint-in-string.ts'
export { date as $date } from '../convert/codecs/date.ts'
export { bigintInNumber as $bigintInNumber, jsonNumber as $jsonNumber } from '../convert/codecs/exact-numbers.ts'
export { createExactParser as $exactParser } from '../convert/digits.ts'
export { withMapFields as $withMapFields } from '../convert/map-fields.ts'
export { convertedOpenIssues as $convertedOpenIssues } from '../convert/open-issues.ts'
export { convertingReading as $reading } from '../convert/read.ts'
export { convertingWriting as $writing } from '../convert/write.ts'
export { mapItems as $mapItems } from '../json/arrays.ts'
export { findNonJson as $nonJson } from '../json/non-json.ts'
export {
  canRead as $canRead,
  hasObjectTag as $isObject,
  setMember as $setMember,
  writtenMember as $writtenMember,
} from '../json/objects.ts'
export { stringifyJson as $exactText } from '../json/stringify-json.ts'
export { asKeywords as $asKeywords } from '../json-schema/as-keywords.ts'
export { convertWithLinks as $linksToJsonSchema } from '../json-schema/links.ts'
export { convertWithRules as $rulesToJsonSchema, ruleKeywords as $ruleKeywords } from '../json-schema/rule-keywords.ts'
export { checkDepth as $checkDepth } from '../max-depth-error.ts'
export { fillByModel as $fillByModel } from '../rules/defaults.ts'
export { filling as $filling } from '../rules/filling.ts'
export { judgingRules as $judgingRules } from '../rules/judge-rules.ts'
export { countRule as $countRule } from '../rules/limits/count.ts'
export {
  dateRule as $dateRule,
  emailRule as $emailRule,
  isDate as $isDate,
  isEmail as $isEmail,
  isShortEmail as $isShortEmail,
  isUri as $isUri,
  isUuid as $isUuid,
  uriRule as $uriRule,
  uuidRule as $uuidRule,
} from '../rules/limits/formats.ts'
export { codePoints as $codePoints, isLonger as $isLonger, lengthRule as $lengthRule } from '../rules/limits/length.ts'
export {
  compareExactly as $compareExactly,
  exactRule as $exactRule,
  numberRule as $numberRule,
} from '../rules/limits/numbers.ts'
export { patternRule as $patternRule } from '../rules/limits/pattern.ts'
export {
  areDistinct as $areDistinct,
  areDistinctJson as $areDistinctJson,
  distinctJsonRule as $distinctJsonRule,
  distinctRule as $distinctRule,
} from '../rules/limits/unique.ts'
export { reworded as $reworded, wordingIssues as $wordingIssues } from '../rules/messages.ts'
export { reportRule as $reportRule } from '../rules/report-rule.ts'
export { createUnionExactParser as $unionExactParser } from '../union/exact-parser.ts'
export { remembering as $remembering } from '../union/remember.ts'
export { withUnionMembers as $withUnionMembers } from '../union/strays.ts'
export {
  readingCodecs as $readingCodecs,
  unitingWith as $uniting,
  withUnions as $withUnions,
} from '../union/with-unions.ts'
export {
  bareCopy as $bareCopy,
  hidesMembers as $hidesMembers,
  placesIn as $placesIn,
  seekByKeys as $seekByKeys,
} from '../validate/keys.ts'
export { limitNesting as $limitNesting } from '../validate/nesting.ts'
export { nonJsonIssues as $openIssues } from '../validate/non-json-issues.ts'
export {
  reportEnum as $reportEnum,
  reportTag as $reportTag,
  reportType as $reportType,
} from '../validate/report.ts'
export {
  judgeRequired as $judgeRequired,
  reportOptional as $reportOptional,
  reportRequired as $reportRequired,
  reportUnknownKeys as $reportUnknownKeys,
} from '../validate/report-member.ts'
export { descend as $descend, hasRoom as $hasRoom } from '../validate/run.ts'
export { interpreting as $interpreting, takingShortcuts as $shortcuts } from '../validate/shortcuts.ts'
export { isTimestamp as $timestamp } from '../validate/timestamp.ts'
export { makeDefinition as $makeDefinition } from './definition.ts'
export { throwing as $throwing } from './result.ts'
export { makeSafeParse as $makeSafeParse } from './safe-parse.ts'
export { makeSafeParseJson as $makeSafeParseJson } from './safe-parse-json.ts'
export { makeSchemaObject as $makeSchemaObject } from './schema-object.ts'
export { makeStringify as $makeStringify } from './stringify.ts'
export { makeValidate as $makeValidate } from './validate.ts'
