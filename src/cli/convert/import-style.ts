import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { foldersUpFrom } from '../../files/paths.ts'
import type { ImportStyle } from '../../tools/from-openapi/print/api.ts'
import { compilerOptionsFor } from '../tsconfig.ts'

/** The way to import a schema that the project around a folder takes. */
export function detectImportStyle(folder: string): ImportStyle {
  const manifest = foldersUpFrom(folder)
    .map((outer) => join(outer, 'package.json'))
    .find(existsSync)
  const text = manifest ? readFileSync(manifest, 'utf8') : ''
  if (/unplugin-jtd compile [^"&]*--beside/.test(text)) return 'compiled'
  const isNode = /^node/i.test(compilerOptionsFor(folder)?.module ?? '')
  // A CommonJS file may have no import attribute, and needs none.
  return isNode && /"type"\s*:\s*"module"/.test(text) ? 'default' : 'named'
}
