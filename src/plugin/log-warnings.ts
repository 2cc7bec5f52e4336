import type { SchemaWarning } from '../compiler/warnings.ts'
import { PACKAGE_NAME } from '../files/runtime-location.ts'
import { showingOnce } from '../files/schema-warnings.ts'

const log = showingOnce((line) => console.warn(`[${PACKAGE_NAME}] ${line}`))

/** For hosts that have no channel for warnings. Gives back what was compiled. */
export function logWarnings<Compiled extends { warnings: SchemaWarning[] }>(compiled: Compiled): Compiled {
  compiled.warnings.forEach(log)
  return compiled
}
