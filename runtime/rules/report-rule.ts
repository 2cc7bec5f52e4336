import { describe } from '../text/describe.ts'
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
