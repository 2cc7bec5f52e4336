import { readFileSync } from 'node:fs'
import { checkOptions, type Options } from '../options.ts'
import { Project } from '../project.ts'
import { PACKAGE_NAME, runtimeByNameOrPath } from '../runtime-location.ts'
import { SCHEMA_FILE } from '../schema-name.ts'
import { withInlineMap } from '../source-map-comment.ts'

type Loaded = { contents: string; loader: 'js' | 'json' | 'yaml' }

/** As much of Bun's plugin interface as is used here. */
export interface BunPlugin {
  name: string
  setup(build: {
    /** Absent at run time. */
    config?: { outdir?: string }
    onLoad(constraints: { filter: RegExp }, callback: (args: { path: string }) => Loaded): unknown
  }): void
}

/** The plugin for `Bun.build` and `Bun.plugin`. unplugin's adapter works in the first only. */
export function bunPlugin(options: Options = {}): BunPlugin {
  checkOptions(options)
  return {
    name: PACKAGE_NAME,
    setup(build) {
      const project = new Project(options)
      const outdir = build.config?.outdir
      project.configure({ root: process.cwd(), outputFolders: outdir ? [outdir] : [], runtimeFor: runtimeByNameOrPath })
      project.startBuild()
      build.onLoad({ filter: SCHEMA_FILE }, ({ path }) => {
        if (project.claim(path)) return { contents: withInlineMap(project.load(path)), loader: 'js' }
        // At run time a plugin cannot decline a file.
        return { contents: readFileSync(path, 'utf8'), loader: path.endsWith('.json') ? 'json' : 'yaml' }
      })
    },
  }
}
