export { unplugin as default, unplugin } from './plugin/index.ts'
export type { Options } from './plugin/options.ts'
