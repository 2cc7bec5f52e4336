// Builds src/main.js with each bundler, then runs each bundle.
import { execFileSync } from 'node:child_process'
import { resolve } from 'node:path'
import { promisify } from 'node:util'
import json from '@rollup/plugin-json'
import { rollup } from 'rollup'
import jtdForRollup from 'unplugin-jtd/rollup'
import jtdForVite from 'unplugin-jtd/vite'
import jtdForWebpack from 'unplugin-jtd/webpack'
import { build } from 'vite'
import webpack from 'webpack'

process.chdir(import.meta.dirname)
const entry = './src/main.js'

async function buildWithVite() {
  await build({
    configFile: false,
    logLevel: 'warn',
    plugins: [jtdForVite()],
    build: { outDir: 'dist/vite', lib: { entry, formats: ['es'], fileName: 'main' } },
  })
  return 'dist/vite/main.js'
}

async function buildWithRollup() {
  const file = 'dist/rollup/main.js'
  const bundle = await rollup({ input: entry, plugins: [jtdForRollup(), json()] })
  await bundle.write({ file })
  await bundle.close()
  return file
}

async function buildWithWebpack() {
  const stats = await promisify(webpack)({
    mode: 'production',
    entry,
    plugins: [jtdForWebpack()],
    output: { path: resolve('dist/webpack') },
  })
  if (stats.hasErrors()) throw new Error(stats.toString('errors-only'))
  return 'dist/webpack/main.js'
}

const bundlers = { Vite: buildWithVite, Rollup: buildWithRollup, webpack: buildWithWebpack }

for (const [name, bundle] of Object.entries(bundlers)) {
  const file = await bundle()
  console.log(`== ${name}: playground/demo/${file}`)
  console.log(execFileSync(process.execPath, [file], { encoding: 'utf8' }))
}
console.log('The generated types are in playground/demo/src/order.jtd.d.json.ts')
