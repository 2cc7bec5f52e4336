// `npm run bench:openapi -- FILE`: time and peak memory of converting an OpenAPI document, and of larger ones made of it.
import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'yaml'

const ROOT = join(import.meta.dirname, '..')
const PEAK_DESCRIPTOR = 3
const REPORT_PEAK = `import { writeSync } from 'node:fs'
process.on('exit', () => writeSync(${PEAK_DESCRIPTOR}, String(process.resourceUsage().maxRSS)))`
const COMPILER_OPTIONS = { strict: true, noEmit: true, allowArbitraryExtensions: true, module: 'preserve', types: [] }

const [file] = process.argv.slice(2)
if (!file) throw new Error('Name an OpenAPI document.')
const document = (file.endsWith('.json') ? JSON.parse : parse)(readFileSync(file, 'utf8'))

/** Copies of the document side by side, which share no path and no component. */
function multiplied(times) {
  const whole = { ...document, paths: {}, components: {} }
  for (let copy = 0; copy < times; copy++) {
    const text = JSON.stringify(document).replace(/"#\/components\/\w+\//g, `$&c${copy}`)
    const { paths, components = {} } = JSON.parse(text)
    for (const [path, item] of Object.entries(paths)) whole.paths[`/c${copy}${path}`] = item
    for (const [kind, named] of Object.entries(components)) {
      whole.components[kind] ??= {}
      for (const [name, value] of Object.entries(named)) whole.components[kind][`c${copy}${name}`] = value
    }
  }
  return JSON.stringify(whole)
}

function timed(args) {
  const start = performance.now()
  const { status, output } = spawnSync(process.execPath, args, { stdio: Array(4).fill('pipe'), encoding: 'utf8' })
  if (status !== 0) throw new Error(output.join('').slice(0, 4000))
  return { output, seconds: Math.round((performance.now() - start) / 100) / 10 }
}

function measure(folder, times) {
  const source = times === 1 ? file : join(folder, 'document.json')
  if (times > 1) writeFileSync(source, multiplied(times))
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }))
  const preload = `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`
  const command = [join(ROOT, 'dist/src/cli/index.js'), 'convert', source, '--from', 'openapi', '--out-dir', folder]
  const { output, seconds } = timed(['--import', preload, ...command])
  return {
    copies: times,
    result: output[1].replace(/.* has /, '').trim(),
    seconds,
    'peak MB': Math.round(output[PEAK_DESCRIPTOR] / 1024),
    'tsc seconds': timed([join(ROOT, 'node_modules/typescript/bin/tsc'), '--project', folder]).seconds,
  }
}

// Inside the package, where the output's imports resolve to the build.
mkdirSync(join(ROOT, '.scratch'), { recursive: true })
const folder = mkdtempSync(join(ROOT, '.scratch/openapi-'))
try {
  console.table([1, 2, 4].map((times) => measure(folder, times)))
} finally {
  rmSync(folder, { recursive: true })
}
