import type { UnpluginOptions } from 'unplugin'
import type { Project } from '../project.ts'
import { ownRuntimePath, PACKAGE_NAME, runtimeRelativeTo } from '../runtime-location.ts'
import { ASSET_QUERY, SCHEMA_ID, schemaPathOfId } from '../schema-name.ts'

/** Makes webpack treat schemas as JavaScript, except where it is asked for the file itself. */
export function webpackHooks(project: Project): Partial<UnpluginOptions> {
  return {
    load: {
      filter: { id: SCHEMA_ID },
      handler(id) {
        const path = schemaPathOfId(id)
        if (!path) return null
        // Ties modules in the persistent cache to the version of this package that generated them.
        this.addWatchFile(ownRuntimePath())
        return project.load(path, runtimeRelativeTo(path))
      },
    },
    webpack(compiler) {
      const logger = compiler.getInfrastructureLogger(PACKAGE_NAME)
      // The output path has its default only after the plugins are applied.
      compiler.hooks.initialize.tap(PACKAGE_NAME, () => {
        const { path: output } = compiler.options.output
        project.configure({
          root: compiler.context,
          outputFolders: output ? [output] : [],
          warn: (message) => logger.warn(message),
        })
      })

      // unplugin has just put a rule first that makes every match JavaScript, whatever its query.
      // Narrow it, and move it last so that a general rule for .json does not override its type.
      const { rules } = compiler.options.module
      const loadRule = rules.shift()
      rules.push({
        test: SCHEMA_ID,
        resourceQuery: { not: [ASSET_QUERY] },
        dependency: { not: ['url'] },
        rules: [{ include: (path) => project.claim(path) !== undefined, rules: [loadRule as object] }],
      })
    },
  }
}
