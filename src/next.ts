export { withJtd, withJtd as default } from './plugin/hosts/next.ts'
export type { Options } from './plugin/options.ts'
