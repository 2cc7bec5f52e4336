import { unplugin } from './plugin/index.ts'

/** The Rollup plugin: `plugins: [jtd()]`. */
const jtd = unplugin.rollup

export type { Options } from './plugin/options.ts'
export { jtd as default, jtd as 'module.exports' }
