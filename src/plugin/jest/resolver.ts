// Jest parses whatever a transformer returns for a .json file, so a schema is resolved to a compiled file instead.
import { basename, join } from 'node:path'
import { moduleOfFile } from '../../files/module-of-file.ts'
import { ownPath, ownRuntimePath, specifierFrom } from '../../files/runtime-location.ts'
import { isSchemaPath } from '../../files/schema-name.ts'
import { logWarnings } from '../log-warnings.ts'
import { withInlineMap } from '../source-map-comment.ts'
import { cacheFolderOf, writeCached } from './cache.ts'
import { fileInSlot, parseSlot } from './dependency-extractor.ts'
import { defaultOf } from './user-config.ts'

interface ResolverOptions {
  basedir: string
  rootDir?: string
  conditions?: string[]
  defaultResolver: Resolve
}

type Resolve<Path = string> = (specifier: string, options: ResolverOptions) => Path
type Resolvers = { sync?: Resolve; async?: Resolve<Promise<string>> }

/** A resolver that leaves the finding of files to the user's, or else to Jest's. */
export function wrap(wrapped?: Resolve | Resolvers): Resolvers {
  const own = defaultOf(wrapped)
  const { sync, async }: Resolvers = typeof own === 'function' ? { sync: own } : (own ?? {})
  return {
    sync(specifier, options) {
      const find = sync ?? options.defaultResolver
      const slot = parseSlot(specifier)
      if (slot) return fileInSlot(find(slot.specifier, options), slot.index)
      return standIn(find(specifier, options), options)
    },
    ...(async && { async: async (specifier, options) => standIn(await async(specifier, options), options) }),
  }
}

function standIn(path: string, { conditions, rootDir, basedir }: ResolverOptions): string {
  // Without conditions, Jest is not loading the file but asking which tests depend on it.
  if (!conditions || !isSchemaPath(path)) return path
  const folder = cacheFolderOf(rootDir ?? basedir)
  const save = (extension: string, text: string) => writeCached(folder, path, basename(path) + extension, text)
  const isImport = conditions.includes('import')
  const runtime = specifierFrom(join(folder, 'module'), isImport ? ownRuntimePath() : ownPath('dist/cjs/runtime.cjs'))
  try {
    return save(
      isImport ? '.mjs' : '.cjs',
      withInlineMap(logWarnings(moduleOfFile(path, isImport ? 'module' : 'commonjs', runtime))),
    )
  } catch (error) {
    // Jest reports any error of a resolver as a missing module. CommonJS runs before imported names are checked.
    const { name, message } = error as Error
    return save(
      '.cjs',
      `throw Object.assign(new Error(), ${JSON.stringify({ name, message, stack: `${name}: ${message}` })})\n`,
    )
  }
}
