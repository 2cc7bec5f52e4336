// Module hooks that neither await nor are async, so that `registerHooks` and the older `register` can both take them.
import { existsSync } from 'node:fs'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { compileFile } from '../../files/compile-file.ts'
import { ownRuntimePath } from '../../files/runtime-location.ts'
import { isSchemaPath } from '../../files/schema-name.ts'
import { logWarnings } from '../log-warnings.ts'
import { withInlineMap } from '../source-map-comment.ts'
import { sourcesOfOutput } from './sources-of-output.ts'

type Context = { parentURL?: string }
type Next = (specifier: string, context: Context) => unknown

/** Marks an import that is there only to put a file on the list of `node --watch`. */
const WATCH_ONLY = '?unplugin-jtd-watch'

/** `tsc --outDir` does not copy schemas, so one that is missing beside the output is sought beside the source. */
export function resolve(specifier: string, context: Context, next: Next): unknown {
  const { parentURL } = context
  const isRelativeSchema = /^\.\.?\//.test(specifier) && isSchemaPath(specifier) && parentURL?.startsWith('file:')
  if (!isRelativeSchema || existsSync(new URL(specifier, parentURL))) return next(specifier, context)
  const found = sourcesOfOutput(fileURLToPath(parentURL as string))
    .map((source) => new URL(specifier, pathToFileURL(source)))
    .find((url) => existsSync(url))
  return found ? { url: found.href, shortCircuit: true } : next(specifier, context)
}

/** Gives a schema's module, whether or not the import says `with { type: 'json' }`. */
export function load(url: string, context: Context, next: Next): unknown {
  if (url.endsWith(WATCH_ONLY)) return { format: 'module', source: '', shortCircuit: true }
  if (!url.startsWith('file:') || !isSchemaPath(new URL(url).pathname)) return next(url, context)
  return { format: 'module', source: moduleSource(fileURLToPath(url)), shortCircuit: true }
}

function moduleSource(path: string): string {
  const { code, map, dependencies } = logWarnings(compileFile(path, pathToFileURL(ownRuntimePath()).href))
  const watched = process.env.WATCH_REPORT_DEPENDENCIES ? dependencies : []
  const imports = watched.map((file) => `import ${JSON.stringify(pathToFileURL(file).href + WATCH_ONLY)}\n`)
  return withInlineMap({ code: code + imports.join(''), map })
}
