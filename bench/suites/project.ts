import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { declarationPath } from 'unplugin-jtd/compiler'
import jtd from 'unplugin-jtd/vite'
import { build, createServer } from 'vite'
import { median } from '../race.ts'
import type { Suite } from '../suite.ts'
import { readWorkload, SCRATCH } from '../workloads.ts'

const schemaWith = (field: string): string => {
  const { schema } = readWorkload('built-in')
  const properties = { ...schema.properties, [field]: { type: 'string' }, owner: { ref: 'common' } }
  return JSON.stringify({ ...schema, properties, metadata: { imports: ['../common.jtd.json'] } }, null, 2)
}

type Task = (root: string, files: string[]) => Promise<number>

/** Runs a task on a new app that imports this many schemas, each of which imports a common one. */
async function inProject(count: number, perFolder: number, task: Task): Promise<number> {
  mkdirSync(SCRATCH, { recursive: true })
  const root = mkdtempSync(join(SCRATCH, 'project-'))
  const files = Array.from({ length: count }, (_, index) => `part${Math.floor(index / perFolder)}/s${index}.jtd.json`)
  for (const [index, file] of files.entries()) {
    mkdirSync(dirname(join(root, file)), { recursive: true })
    writeFileSync(join(root, file), schemaWith(`field${index}`))
  }
  writeFileSync(join(root, 'common.jtd.json'), '{ "properties": { "name": { "type": "string" } } }')
  const exports = files.map((file, index) => `export { parse as s${index} } from './${file}'`)
  writeFileSync(join(root, 'main.js'), exports.join('\n'))
  try {
    return await task(root, files)
  } finally {
    rmSync(root, { recursive: true })
  }
}

const config = (root: string) => ({ root, configFile: false as const, logLevel: 'silent' as const, plugins: [jtd()] })

async function coldBuild(root: string): Promise<number> {
  const start = performance.now()
  await build({ ...config(root), build: { lib: { entry: 'main.js', formats: ['es'] }, minify: false } })
  return performance.now() - start
}

/** From saving a schema until the dev server, which has served them all, has its new module and types. */
async function oneEdit(root: string, files: string[]): Promise<number> {
  const server = await createServer({ ...config(root), server: { middlewareMode: true, ws: false } })
  for (const file of files) await server.transformRequest(`/${file}`)
  const times: number[] = []
  for (let edit = 0; edit < 11; edit++) {
    // The watcher drops changes that come close together.
    await setTimeout(200)
    const field = `edit${edit}`
    const isDone = async () =>
      (await server.transformRequest(`/${files[0]}`))?.code.includes(field) &&
      readFileSync(join(root, declarationPath(files[0])), 'utf8').includes(field)
    const start = performance.now()
    writeFileSync(join(root, files[0]), schemaWith(field))
    while (!(await isDone())) await setTimeout(1)
    times.push(performance.now() - start)
  }
  await server.close()
  return median(times)
}

/** Each with the number of schemas in a folder. */
const TASKS: Record<string, [number, Task]> = {
  'cold build, types included': [20, coldBuild],
  'one edit in the dev server': [20, oneEdit],
  'one edit, all schemas in one folder': [Infinity, oneEdit],
}

export default {
  title: 'A Vite project',
  cases: () => Object.keys(TASKS),
  async measure(name) {
    const run = async (count: number) => (await inProject(count, ...TASKS[name])) * 1e6
    // Vite's own loading is no part of it.
    await run(100)
    return { '100 schemas': await run(100), '1,000 schemas': await run(1000) }
  },
  ratios: [{ label: 'time grows', ours: '100 schemas', against: ['1,000 schemas'] }],
} satisfies Suite
