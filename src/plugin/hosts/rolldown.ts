import type { UnpluginOptions } from 'unplugin'
import type { Rolldown } from 'vite'
import type { Project } from '../project.ts'
import { ownRuntimePath, RUNTIME } from '../runtime-location.ts'
import { SCHEMA_ID } from '../schema-name.ts'
import { followChange } from './follow-change.ts'
import { MissingFiles } from './missing-files.ts'

/** Makes Rolldown treat schemas as JavaScript. */
export function rolldownHooks(project: Project): Partial<UnpluginOptions> {
  let root: string | undefined
  let warn: (message: string) => void
  const missing = new MissingFiles((path) => project.fileChanged(path))
  const hooks: Omit<Rolldown.Plugin, 'name'> = {
    ...moduleHooks(project, missing),
    buildStart: {
      // Ahead of plugins that read the declarations as they start.
      order: 'pre',
      handler({ cwd }) {
        warn = (message) => this.warn(message)
        if (root !== cwd) project.configure({ root: cwd, warn: (message) => warn(message) })
        root = cwd
        for (const path of project.startBuild()) missing.watch(this, path)
      },
    },
    watchChange: followChange(project),
    closeWatcher: () => missing.close(),
  }
  return { rolldown: hooks }
}

/** The hooks that turn an imported schema into a module. */
export function moduleHooks(project: Project, missing: MissingFiles) {
  return {
    resolveId: { filter: { id: new RegExp(`^${RUNTIME}$`) }, handler: resolveRuntime },
    load: {
      filter: { id: SCHEMA_ID },
      handler(this: Rolldown.PluginContext, id: string) {
        return loadSchema(project, id, (path) => missing.watch(this, path))
      },
    },
  }
}

/** The result of a `load` hook, and its files for `watch`. */
export function loadSchema(project: Project, id: string, watch: (path: string) => void) {
  const path = project.claim(id)
  if (!path) return null
  watch(path)
  return { ...project.load(path, { runtime: RUNTIME, watch }), moduleType: 'js' }
}

/** Finds the runtime even for a schema whose package does not depend on this one. */
export async function resolveRuntime(this: Rolldown.PluginContext, source: string, importer: string | undefined) {
  if (source !== RUNTIME) return null
  return (await this.resolve(source, importer)) ?? this.resolve(ownRuntimePath(), importer)
}
