import Module, { createRequire } from 'node:module'
import * as runtime from '../../../runtime/index.ts'
import { moduleOfFile } from '../../files/module-of-file.ts'
import { RUNTIME } from '../../files/runtime-location.ts'
import { SCHEMA_EXTENSIONS } from '../../files/schema-name.ts'
import { logWarnings } from '../log-warnings.ts'
import { withInlineMap } from '../source-map-comment.ts'
import { load, resolve } from './hooks.ts'

interface Compilable {
  _compile(source: string, filename: string): void
}

/** Makes `import` and `require` of a schema give its module. */
export function registerWithNode(): void {
  const { registerHooks } = Module as { registerHooks?: (hooks: object) => void }
  if (registerHooks && hasSoundHooks()) registerHooks({ resolve, load })
  else Module.register('./hooks.js', import.meta.url)
  // Whatever the hooks say, `require` parses a .json file as JSON.
  for (const extension of SCHEMA_EXTENSIONS) createRequire(import.meta.url).extensions[extension] = requireSchema
}

/** In its early versions, any `load` hook of `registerHooks` breaks `require` of JSON and of ES modules. */
function hasSoundHooks(): boolean {
  const [major, minor] = process.versions.node.split('.').map(Number)
  return major >= 26 || (major === 24 && minor >= 24)
}

function requireSchema(module: NodeJS.Module, path: string): void {
  const consulted = new Set<string>()
  try {
    const source = withInlineMap(logWarnings(moduleOfFile(path, 'commonjs', RUNTIME, consulted)))
    // The runtime is the module's only import. This is the copy that `import` gives, which not every Node can require.
    module.require = () => runtime
    ;(module as unknown as Compilable)._compile(source, path)
  } finally {
    // The message by which `require` itself tells `node --watch` of a file.
    if (process.env.WATCH_REPORT_DEPENDENCIES) process.send?.({ 'watch:require': [...consulted] })
  }
}
