import { packageFiles } from '../../../files/package-files.ts'
import { isOlder } from '../../../plugin/minimum-versions.ts'
import { callsIn, startOf } from '../commands.ts'
import { setJson } from '../edit/json.ts'
import { rewriteScript } from '../edit/scripts.ts'
import { otherBundlersOf } from '../other-bundlers.ts'
import type { Recipe } from '../recipe.ts'
import type { Setup } from '../setup.ts'

export const REGISTER = 'unplugin-jtd/register'
const TSX = 'tsx watch|tsx(?! watch)'
const WATCHED = '**/*.jtd.*'
/** An older one may hand `--include` on to Node, which refuses it. */
const TSX_WITH_INCLUDE = '4.19'
/** These start Node themselves, and hand on its flags in ways of their own. */
const WRAPPERS = 'nodemon|ts-node|ts-node-dev|mocha'
/** The scripts that run the app. Others, such as `preinstall`, may run before this package is there. */
const APP_SCRIPT = /^(?:start|dev|serve|watch|test)(?:$|[:-])/

export const node: Recipe = {
  name: 'Node',
  // Beside a bundler, Node runs its output.
  onlyBeside: ['Jest', 'Vitest', 'tsx'],
  detect: (setup) =>
    otherBundlersOf(setup).length === 0 &&
    (appScripts(setup, `node|${WRAPPERS}`).length > 0 || entryToStart(setup) !== undefined),
  apply(setup) {
    const entry = entryToStart(setup)
    if (entry) setup.edit('package.json', setJson(['scripts', 'start'], `node --import ${REGISTER} ${entry}`))
    register(setup, 'node')
    for (const [name, script] of appScripts(setup, WRAPPERS).filter(([, one]) => !one.includes(REGISTER))) {
      const line = `"${name}": ${JSON.stringify(`NODE_OPTIONS='--import ${REGISTER}' ${script}`)}`
      setup.byHand('package.json', `"${name}" does not start Node itself`, line)
    }
  },
}

/** tsx runs source, such as the server beside an app that Vite builds. */
export const tsx: Recipe = {
  name: 'tsx',
  detect: (setup) => appScripts(setup, TSX).length > 0,
  apply(setup) {
    register(setup, TSX)
    watchSchemas(setup)
  },
}

/** `tsx watch` does not see the files that the hooks read, and would keep running an old validator. */
function watchSchemas(setup: Setup): void {
  const scripts = appScripts(setup, 'tsx watch')
  if (scripts.length === 0) return
  const [manifest] = packageFiles('tsx/package.json', setup.root, new Set())
  const version = manifest && setup.readJson<{ version?: string }>(manifest)?.version
  if (version && isOlder(version, TSX_WITH_INCLUDE)) {
    setup.note(`For tsx watch to follow schemas, upgrade tsx to ${TSX_WITH_INCLUDE} or later and run init again.`)
    return
  }
  const call = new RegExp(String.raw`${startOf('tsx watch').source}(?![^;&|]*--include[ =]\S*\.jtd\.)`, 'g')
  const rewrite = (script: string) =>
    script.replace(call, (start: string, index: number) => {
      // The call may itself be quoted, as an argument of `concurrently`.
      const isInSingleQuotes = script.slice(0, index + start.length).split("'").length % 2 === 0
      return `${start} --include ${isInSingleQuotes ? `"${WATCHED}"` : `'${WATCHED}'`}`
    })
  for (const [name] of scripts) setup.edit('package.json', rewriteScript(name, 'watches schemas', rewrite))
}

function register(setup: Setup, program: string): void {
  const call = new RegExp(`${startOf(program).source}(?![^;&|]*${REGISTER})`, 'g')
  const rewrite = (script: string) => script.replace(call, `$& --import ${REGISTER}`)
  for (const [name, script] of appScripts(setup, program)) {
    const isInEnvironment = script.includes('NODE_OPTIONS') && script.includes(REGISTER)
    if (!isInEnvironment) setup.edit('package.json', rewriteScript(name, `imports ${REGISTER}`, rewrite))
  }
}

function appScripts(setup: Setup, program: string): [string, string][] {
  const isOwnCode = (given: string[]) => !given.some((argument) => argument.includes('node_modules/'))
  return setup.scripts.filter(([name, script]) => APP_SCRIPT.test(name) && callsIn(script, program).some(isOwnCode))
}

/** The main file of a project that has no script to start it. */
function entryToStart(setup: Setup): string | undefined {
  const { main, exports, scripts } = setup.manifest
  if (scripts?.start || scripts?.dev || exports) return undefined
  return setup.find('server.js', typeof main === 'string' && /^[\w./-]+$/.test(main) ? main : 'index.js')
}
