import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { buildSync } from 'esbuild'
import { jsonSchemaOf } from '../json-schema.ts'
import { median } from '../race.ts'
import type { Suite } from '../suite.ts'
import { readWorkload, SCRATCH, workloadNames, writeModule } from '../workloads.ts'

const RUNS = 5

/** Nanoseconds, in a fresh process, from importing a module to its `is` accepting the document. */
function timeToFirstResult(module: string, documentPath: string): number {
  const script = `
    const document = JSON.parse(fs.readFileSync(${JSON.stringify(documentPath)}))
    const start = performance.now()
    import(${JSON.stringify(pathToFileURL(module))}).then(({ is }) => console.log(is(document) && performance.now() - start))`
  return JSON.parse(execFileSync(process.execPath, ['--eval', script], { encoding: 'utf8' })) * 1e6 || NaN
}

export default {
  title: 'From import to first result, each bundled into one file',
  cases: () => workloadNames().filter((name) => ['user', 'github-issues', 'built-in'].includes(name)),
  measure(name) {
    const workload = readWorkload(name)
    const [jtd, jsonSchema] = [workload.schema, jsonSchemaOf(workload.schema)].map((schema) => JSON.stringify(schema))
    const programs = {
      generated: `export { is } from ${JSON.stringify(writeModule(workload))}`,
      interpreted: `import { createSchema } from 'unplugin-jtd/runtime'; export const { is } = createSchema(${jtd})`,
      Ajv: `import Ajv from 'ajv/dist/jtd.js'; export const is = new Ajv().compile(${jtd})`,
      TypeBox: `import { Compile } from 'typebox/compile'; export const is = (value) => Compile(${jsonSchema}).Check(value)`,
    }
    const documentPath = join(SCRATCH, 'document.json')
    writeFileSync(documentPath, workload.lines[0])
    const times = Object.entries(programs).map(([label, contents]) => {
      const outfile = join(SCRATCH, `start-up-${label}.js`)
      buildSync({ stdin: { contents, resolveDir: SCRATCH }, bundle: true, format: 'esm', outfile })
      return [label, median(Array.from({ length: RUNS }, () => timeToFirstResult(outfile, documentPath)))]
    })
    return Object.fromEntries(times)
  },
  ratios: [{ label: 'vs fastest peer', ours: 'generated', against: ['Ajv', 'TypeBox'] }],
} satisfies Suite
