// For `node --import unplugin-jtd/register` and `bun --preload unplugin-jtd/register`.
import { type BunPlugin, bunPlugin } from './plugin/hosts/bun.ts'
import { registerWithNode } from './plugin/node/register.ts'

declare const Bun: { plugin(plugin: BunPlugin): void } | undefined

// A running program has no business writing types.
if (typeof Bun === 'undefined') registerWithNode()
else Bun.plugin(bunPlugin({ dts: false }))
