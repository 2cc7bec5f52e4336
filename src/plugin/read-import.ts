import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname, isAbsolute, resolve } from 'node:path'
import { packageFiles } from './package-files.ts'
import { realPath } from './paths.ts'

/**
 * Reads the file that an entry of `metadata.imports` names, or gives nothing if there is none. `consulted` receives
 * every path whose change or creation would change the answer.
 */
export function readImport(
  specifier: string,
  importer: string,
  consulted = new Set<string>(),
): { filename: string; source: Uint8Array } | undefined {
  const folder = dirname(realPath(importer))
  const isPath = /^\.\.?(?:[/\\]|$)/.test(specifier) || isAbsolute(specifier)
  for (const path of isPath ? [resolve(folder, specifier)] : packageFiles(specifier, folder, consulted)) {
    const filename = realPath(path)
    if (existsSync(filename) && !statSync(filename).isFile()) throw new Error('It is not a file.')
    consulted.add(path).add(filename)
    if (existsSync(filename)) return { filename, source: readFileSync(filename) }
  }
  return undefined
}
