import { unplugin } from './plugin/index.ts'

/** The Rolldown plugin: `plugins: [jtd()]`. */
const jtd = unplugin.rolldown

export type { Options } from './plugin/options.ts'
export { jtd as default, jtd as 'module.exports' }
