import type { SchemaWarning } from '../compiler/warnings.ts'
import { PACKAGE_NAME } from '../files/runtime-location.ts'
import { showingOnce } from '../files/schema-warnings.ts'

/** For hosts that have no channel for warnings. */
export const logWarning = (message: unknown): void => console.warn(`[${PACKAGE_NAME}] ${message}`)

const logOnce = showingOnce(logWarning)

/** Logs a schema's warnings, and gives back what was compiled. */
export function logWarnings<Compiled extends { warnings: SchemaWarning[] }>(compiled: Compiled): Compiled {
  compiled.warnings.forEach(logOnce)
  return compiled
}
