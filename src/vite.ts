import { unplugin } from './plugin/index.ts'

/** The Vite plugin: `plugins: [jtd()]`. */
const jtd = unplugin.vite

export type { Options } from './plugin/options.ts'
export { jtd as default, jtd as 'module.exports' }
