import { resolve } from 'node:path'
import type { UnpluginOptions } from 'unplugin'
import type { Environment, Plugin, Rolldown } from 'vite'
import { isInNodeModules } from '../paths.ts'
import type { Project } from '../project.ts'
import { ownRuntimePath, PACKAGE_NAME, RUNTIME, runtimePathFrom } from '../runtime-location.ts'
import { SCHEMA_ID } from '../schema-name.ts'

// The dev server does not rewrite imports inside a .json id, so in a browser a schema reaches the runtime
// by the URL of this module. Changing the schema's id instead would break hot updates and Vitest's watcher.
const BRIDGE_ID = `\0${PACKAGE_NAME}:runtime`
const BRIDGE_URL = `@id/__x00__${PACKAGE_NAME}:runtime`
const RUNTIME_OR_BRIDGE = /unplugin-jtd[/:]runtime$/

/** Makes Vite treat schemas as JavaScript: in dev, builds, SSR, workers and pre-bundled dependencies. */
export function viteHooks(project: Project): Partial<UnpluginOptions> {
  const hooks: Omit<Plugin, 'name'> = {
    config(config) {
      const runtime = runtimePathFrom(resolve(config.root ?? '.'))
      return {
        resolve: { dedupe: [PACKAGE_NAME] },
        // The scanner does not look inside schemas, and finding the runtime late reloads the page.
        optimizeDeps: { include: runtime && isInNodeModules(runtime) ? [RUNTIME] : [] },
        worker: { plugins: () => [{ ...nestedBuildPlugin(project), enforce: 'pre' }] },
      }
    },
    configEnvironment: () => ({ optimizeDeps: { rolldownOptions: { plugins: [nestedBuildPlugin(project)] } } }),
    configResolved({ root, publicDir, build, logger }) {
      project.configure({
        root,
        outputFolders: [resolve(root, build.outDir), publicDir].filter(Boolean),
        warn: (message) => logger.warn(`[${PACKAGE_NAME}] ${message}`),
      })
    },
    resolveId: { filter: { id: RUNTIME_OR_BRIDGE }, handler: resolveRuntime },
    load: {
      filter: { id: [SCHEMA_ID, RUNTIME_OR_BRIDGE] },
      handler(id) {
        if (id === BRIDGE_ID) return `export * from '${RUNTIME}'`
        // A plugin's `load` bypasses `server.fs.allow`, so for a browser Vite reads the file and `transform` compiles.
        return servesBrowser(this.environment) ? null : loadSchema(project, this, id)
      },
    },
    transform: {
      filter: { id: SCHEMA_ID },
      handler(_text, id) {
        if (!servesBrowser(this.environment)) return null
        return loadSchema(project, this, id, this.environment.config.base + BRIDGE_URL)
      },
    },
  }
  return { vite: hooks }
}

/** Workers and dependencies are bundled without the user's plugins, and would get the plain JSON. */
function nestedBuildPlugin(project: Project): Rolldown.Plugin {
  return {
    name: `${PACKAGE_NAME}:nested`,
    resolveId: { filter: { id: RUNTIME_OR_BRIDGE }, handler: resolveRuntime },
    load: {
      filter: { id: SCHEMA_ID },
      handler(id) {
        return loadSchema(project, this, id)
      },
    },
  }
}

function loadSchema(project: Project, context: Rolldown.PluginContext, id: string, runtime?: string) {
  const path = project.claim(id)
  if (!path) return null
  context.addWatchFile(path)
  return { ...project.load(path, runtime), moduleType: 'js' }
}

async function resolveRuntime(this: Rolldown.PluginContext, source: string, importer: string | undefined) {
  if (source === BRIDGE_ID) return source
  if (source !== RUNTIME) return null
  // Vite's root may lie outside the project that installed this package.
  return (await this.resolve(source, importer)) ?? this.resolve(ownRuntimePath(), importer)
}

function servesBrowser({ mode, config }: Environment): boolean {
  return mode === 'dev' && config.consumer === 'client' && !config.isBundled && !config.dev.moduleRunnerTransform
}
