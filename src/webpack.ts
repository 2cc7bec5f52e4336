import { unplugin } from './plugin/index.ts'

/** The webpack plugin: `plugins: [jtd()]`. */
const jtd = unplugin.webpack

export type { Options } from './plugin/options.ts'
export { jtd as default, jtd as 'module.exports' }
