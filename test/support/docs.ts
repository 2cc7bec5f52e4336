import { execFile, execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { build } from 'esbuild'
import { compileFile } from '../../src/files/compile-file.ts'

/**
 * A page's code blocks, as files. A block whose fence names a file (```json user.jtd.json) is that file. A `ts` block
 * without a name is an example: it must print just what its `// → ` comments say.
 */
export function blocksOf(page) {
  const files = {}
  const examples = []
  for (const [, language, name, code] of readFileSync(page, 'utf8').matchAll(/^```(\w+)(?: (\S+))?\n(.*?)^```$/gms)) {
    if (name) files[name] = code
    else if (language === 'ts') {
      const file = `example-${examples.length + 1}.ts`
      files[file] = `${code}export {}\n`
      examples.push({ file, prints: [...code.matchAll(/\/\/ → ?(.*)/g)].map(([, line]) => `${line}\n`).join('') })
    }
  }
  return { files, examples }
}

/** Compiles schema files for esbuild, and writes no types. */
export const schemas = {
  name: 'schemas',
  setup({ onLoad }) {
    onLoad({ filter: /\.jtd\.(json|yaml)$/ }, ({ path }) => ({
      contents: compileFile(path).code,
    }))
  },
}

/** Bundles and runs an example, and returns what it printed. */
export async function runExample(project, file) {
  const outfile = join(project, `${file}.js`)
  const options = { bundle: true, format: 'esm', platform: 'node', packages: 'external', jsx: 'automatic' }
  await build({ ...options, entryPoints: [join(project, file)], outfile, plugins: [schemas] })
  const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined }
  return (await promisify(execFile)(process.execPath, [outfile], { cwd: project, env, timeout: 60_000 })).stdout
}

const CLI = join(import.meta.dirname, '../../dist/src/cli/index.js')

/** Runs a page's `.sh` files, each line of which is a command of this package. */
export function runScripts(project, files) {
  const scripts = Object.keys(files).filter((name) => name.endsWith('.sh'))
  for (const line of scripts.flatMap((name) => files[name].trim().split('\n'))) {
    execFileSync(process.execPath, [CLI, ...line.replace('npx unplugin-jtd ', '').split(' ')], {
      cwd: project,
      stdio: 'pipe',
    })
  }
}
