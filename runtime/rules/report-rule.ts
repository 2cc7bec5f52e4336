import { isJsonNumber } from '../json/is-json-number.ts'
import { describe, describeDigits } from '../text/describe.ts'
import { report } from '../validate/report.ts'
import type { Run } from '../validate/run.ts'

/** Adds the issue of a rule that stands in the schema at `ownerPath`, and says whether there is room for another. */
export function reportRule(
  run: Run,
  ownerPath: string[],
  rule: string,
  limit: unknown,
  message: string,
  value: unknown,
  key?: string | number,
): boolean {
  const index = run.issues.length
  const schemaPath = [...ownerPath, 'metadata', 'rules', rule]
  const goesOn = report(run, 'broken_rule', message, schemaPath, undefined, describe(value), key)
  if (run.issues[index]) Object.assign(run.issues[index], { rule, limit })
  return goesOn
}

/** The same for the interpreter, which also meets exact numbers. Generated judges meet none, and are spared the bytes. */
export const reportParsedRule: typeof reportRule = (run, ownerPath, rule, limit, message, value, key) => {
  const index = run.issues.length
  const goesOn = reportRule(run, ownerPath, rule, limit, message, value, key)
  const isExact = typeof value === 'bigint' || isJsonNumber(value)
  if (isExact && run.issues[index]) run.issues[index].found = describeDigits(`${value}`)
  return goesOn
}
