export { bunPlugin as default, bunPlugin as 'module.exports' } from './plugin/hosts/bun.ts'
export type { Options } from './plugin/options.ts'
