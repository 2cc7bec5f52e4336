import type { UnpluginOptions } from 'unplugin'
import type { Rolldown } from 'vite'
import type { Project } from '../project.ts'
import { ownRuntimePath, RUNTIME } from '../runtime-location.ts'
import { SCHEMA_ID } from '../schema-name.ts'
import { followChange } from './follow-change.ts'

/** Makes Rolldown treat schemas as JavaScript. */
export function rolldownHooks(project: Project): Partial<UnpluginOptions> {
  let root: string | undefined
  let warn: (message: string) => void
  const hooks: Omit<Rolldown.Plugin, 'name'> = {
    ...moduleHooks(project),
    buildStart: {
      // Ahead of plugins that read the declarations as they start.
      order: 'pre',
      handler({ cwd }) {
        warn = (message) => this.warn(message)
        if (root !== cwd) project.configure({ root: cwd, warn: (message) => warn(message) })
        root = cwd
        for (const path of project.startBuild()) this.addWatchFile(path)
      },
    },
    watchChange: followChange(project),
  }
  return { rolldown: hooks }
}

/** The hooks that turn an imported schema into a module. */
export function moduleHooks(project: Project) {
  return {
    resolveId: { filter: { id: new RegExp(`^${RUNTIME}$`) }, handler: resolveRuntime },
    load: {
      filter: { id: SCHEMA_ID },
      handler(this: Rolldown.PluginContext, id: string) {
        return loadSchema(project, this, id)
      },
    },
  }
}

/** The result of a `load` hook, with the schema's files added to the build's watch list. */
export function loadSchema(project: Project, context: Rolldown.PluginContext, id: string) {
  const path = project.claim(id)
  if (!path) return null
  context.addWatchFile(path)
  return { ...project.load(path, { runtime: RUNTIME, watch: (file) => context.addWatchFile(file) }), moduleType: 'js' }
}

/** Finds the runtime even for a schema whose package does not depend on this one. */
export async function resolveRuntime(this: Rolldown.PluginContext, source: string, importer: string | undefined) {
  if (source !== RUNTIME) return null
  return (await this.resolve(source, importer)) ?? this.resolve(ownRuntimePath(), importer)
}
