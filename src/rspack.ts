import { unplugin } from './plugin/index.ts'

/** The Rspack plugin: `plugins: [jtd()]`. */
const jtd = unplugin.rspack

export type { Options } from './plugin/options.ts'
export { jtd as default, jtd as 'module.exports' }
