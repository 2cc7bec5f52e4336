// rolldown-plugin-dts, on which tsdown builds, would type a schema as its plain JSON. It reads neither
// `user.jtd.d.json.ts` nor `export =`, so it is given ordinary declarations under the name that it makes up.
import { readFileSync } from 'node:fs'
import type { Rolldown } from 'vite'
import { compileDeclarations, SchemaError } from '../../compiler/index.ts'
import { importReaderFor } from '../../files/read-import.ts'
import { toHostError } from '../host-error.ts'
import type { Project } from '../project.ts'

const SUFFIX = '.d.ts'
const DECLARATION_FILE = /\.d\.[cm]?ts$/

/** Leads a declaration file's import of a schema to that schema's declarations. */
export async function resolveTypes(project: Project, context: Rolldown.PluginContext, source: string, importer = '') {
  if (!DECLARATION_FILE.test(importer)) return null
  const resolved = await context.resolve(source, importer)
  const path = resolved && !resolved.external && project.claim(resolved.id)
  return path ? path + SUFFIX : null
}

/** The result of a `load` hook for such an id. */
export function loadTypes(project: Project, id: string, watch: (path: string) => void) {
  const filename = project.claim(id.slice(0, -SUFFIX.length))
  if (!filename) return null
  const consulted = new Set([filename])
  try {
    const code = compileDeclarations(readFileSync(filename), {
      filename,
      readImport: importReaderFor(filename, consulted),
    })
    return { code, moduleType: 'ts' }
  } catch (error) {
    throw error instanceof SchemaError ? toHostError(error) : error
  } finally {
    for (const path of consulted) watch(path)
  }
}
