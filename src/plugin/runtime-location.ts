import { createRequire } from 'node:module'
import { dirname, isAbsolute, join, relative } from 'node:path'
import { toPosix } from './paths.ts'

export const PACKAGE_NAME = 'unplugin-jtd'
export const RUNTIME = `${PACKAGE_NAME}/runtime`

/** The runtime file of this copy of the package, which is sure to match the code that it generates. */
export function ownRuntimePath(): string {
  return createRequire(import.meta.url).resolve(RUNTIME)
}

/** The runtime file that a module in `folder` gets by its bare name, if it gets one. */
export function runtimePathFrom(folder: string): string | undefined {
  try {
    return createRequire(join(folder, 'index.js')).resolve(RUNTIME)
  } catch {
    return undefined
  }
}

/** A specifier for the runtime that works even where the schema's package does not depend on this one. */
export function runtimeRelativeTo(schemaPath: string): string {
  const steps = relative(dirname(schemaPath), ownRuntimePath())
  // There is no relative path between two Windows drives.
  if (isAbsolute(steps)) return steps
  const specifier = toPosix(steps)
  return specifier.startsWith('../') ? specifier : `./${specifier}`
}
