import { SCHEMA_GLOB } from '../../../files/schema-name.ts'
import { callsIn, startOf } from '../commands.ts'
import { addToJsonList } from '../edit/json.ts'
import { rewriteScript } from '../edit/scripts.ts'
import type { Recipe } from '../recipe.ts'
import { REGISTER } from './node.ts'

/** Nest compiles with `tsc` and runs the output on Node, so the schemas are copied there and compiled as they load. */
export const nest: Recipe = {
  name: 'Nest',
  detect: (setup) => setup.has('@nestjs/cli') || setup.find('nest-cli.json') !== undefined,
  apply(setup) {
    const config = setup.find('nest-cli.json', '.nest-cli.json', 'nest.json') ?? 'nest-cli.json'
    if (/"(?:webpack|monorepo)": *true|"(?:builder|type)": *"(?:webpack|rspack)"/.test(setup.read(config) ?? '')) {
      const lines = "// In the bundler's config:\nplugins: [...options.plugins, require('unplugin-jtd/webpack')()]"
      if (!setup.read('webpack.config.js')?.includes('unplugin-jtd'))
        setup.byHand(config, 'it builds with a bundler', lines)
      return
    }
    setup.edit(config, addToJsonList(['compilerOptions', 'assets'], SCHEMA_GLOB), '{}\n')

    for (const [name, script] of setup.scripts) {
      if (script.includes(REGISTER) || !/^(?:start|dev|serve)(?:$|[:-])/.test(name)) continue
      const flags = callsIn(script, 'nest start').flat()
      if (flags.includes('--exec') || flags.includes('-e')) {
        setup.byHand('package.json', `"${name}" has its own --exec`, `--exec "node --import ${REGISTER}"`)
        continue
      }
      // Nest restarts the app only when TypeScript changes. Node does when a copied schema does.
      const isWatching = flags.includes('--watch') || flags.includes('-w')
      const exec = isWatching ? `--watchAssets --exec "node --watch` : `--exec "node`
      const register = (command: string) =>
        command
          .replace(startOf('node'), `$& --import ${REGISTER}`)
          .replace(startOf('nest start'), `$& ${exec} --import ${REGISTER}"`)
      setup.edit('package.json', rewriteScript(name, `imports ${REGISTER}`, register))
    }
    setup.note(`Wherever the built app is started, it needs unplugin-jtd installed, and node --import ${REGISTER}.`)
  },
}
