import { createUnplugin, type UnpluginFactory, type UnpluginInstance } from 'unplugin'
import { rollupHooks } from './hosts/rollup.ts'
import { viteHooks } from './hosts/vite.ts'
import { webpackHooks } from './hosts/webpack.ts'
import { checkOptions, type Options } from './options.ts'
import { Project } from './project.ts'
import { PACKAGE_NAME } from './runtime-location.ts'

const HOSTS = { vite: viteHooks, rollup: rollupHooks, webpack: webpackHooks }

const factory: UnpluginFactory<Options | undefined, false> = (options = {}, { framework }) => {
  checkOptions(options)
  const project = new Project(options)
  return {
    name: PACKAGE_NAME,
    enforce: 'pre',
    buildStart() {
      for (const path of project.scan()) this.addWatchFile(path)
    },
    watchChange: (file) => project.fileChanged(file),
    // Every bundler claims .json for itself, and each has its own way of giving it up.
    ...HOSTS[framework as keyof typeof HOSTS](project),
  }
}

const { vite, rollup, webpack } = createUnplugin(factory)

/** The plugin for each supported bundler. */
export const unplugin: Pick<UnpluginInstance<Options | undefined, false>, keyof typeof HOSTS> = {
  vite,
  rollup,
  webpack,
}
