import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { foldersUpFrom } from '../../files/paths.ts'
import type { ImportStyle } from '../../tools/from-openapi/print/api.ts'
import { compilerOptionsFor } from '../tsconfig.ts'

/** The way to import a schema that the project around a folder takes. */
export function detectImportStyle(folder: string): ImportStyle {
  const text = manifestAround(folder)
  if (/unplugin-jtd compile [^"&]*--beside/.test(text)) return 'compiled'
  const isNode = /^node/i.test(compilerOptionsFor(folder)?.module ?? '')
  // A CommonJS file may have no import attribute, and needs none.
  return isNode && isModulePackage(folder) ? 'default' : 'named'
}

/** Whether Node reads a `.js` file in the folder as an ES module. */
export const isModulePackage = (folder: string): boolean => /"type"\s*:\s*"module"/.test(manifestAround(folder))

function manifestAround(folder: string): string {
  const manifest = foldersUpFrom(folder)
    .map((outer) => join(outer, 'package.json'))
    .find(existsSync)
  return manifest ? readFileSync(manifest, 'utf8') : ''
}
