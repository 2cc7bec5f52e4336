import { toPointer } from '../../../runtime/path/pointer.ts'
import { describe } from '../../../runtime/text/describe.ts'
import type { Issue } from '../../../runtime/validate/issue.ts'

/** No value was found for a rule. There may be one all the same. */
export class UnmetRuleError extends Error {
  /** `schemaPath` leads to the rule itself. */
  constructor({ schemaPath, limit }: Pick<Issue, 'schemaPath' | 'limit'>) {
    const rule = `"${schemaPath.at(-1)}"${limit === undefined || Array.isArray(limit) ? '' : `: ${describe(limit)}`}`
    super(`Found no value that meets ${rule} at ${toPointer(schemaPath)}, together with the other rules there.`)
  }
}
