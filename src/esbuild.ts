import { unplugin } from './plugin/index.ts'

/** The esbuild plugin: `plugins: [jtd()]`. */
const jtd = unplugin.esbuild

export type { Options } from './plugin/options.ts'
export { jtd as default, jtd as 'module.exports' }
