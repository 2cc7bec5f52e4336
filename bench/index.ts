// `npm run bench [SUITE…] [-- --chart FILE]`. It calls itself with `--case` for each row, so that no row warms up another.
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { chartOf } from './chart.ts'
import type { Times } from './race.ts'
import { type Suite, tabulate } from './suite.ts'
import { hasSharedWorkloads } from './workloads.ts'

const SUITES = [
  'is',
  'rules',
  'rows',
  'realms',
  'calls',
  'large-dates',
  'invalid',
  'interpreter',
  'forms',
  'compile',
  'start-up',
  'project',
  'parse',
  'stringify',
  'reader',
  'path',
  'growth',
  'bodies',
  'fastify',
  'handler',
  'contract',
]

const { values, positionals } = parseArgs({
  options: { case: { type: 'string' }, chart: { type: 'string' } },
  allowPositionals: true,
})

async function load(name: string): Promise<Suite> {
  if (!SUITES.includes(name)) throw new Error(`Unknown suite "${name}". The suites are ${SUITES.join(', ')}.`)
  return (await import(`./suites/${name}.ts`)).default
}

if (values.case) {
  const suite = await load(positionals[0])
  if (!suite.cases().includes(values.case)) {
    throw new Error(`Unknown case "${values.case}". The cases are ${suite.cases().join(', ')}.`)
  }
  console.log(JSON.stringify(await suite.measure(values.case)))
} else {
  console.log(`Node ${process.version}, ${availableParallelism()} × ${cpus()[0]?.model}`)
  if (!hasSharedWorkloads) console.log('../shared/workloads is absent: using a small built-in workload.')
  for (const name of positionals.length ? positionals : SUITES) {
    const suite = await load(name)
    if (!suite.cases().length) {
      console.log(`\nSkipped ${name}, which needs ../shared.`)
      continue
    }
    const results: Record<string, Times> = {}
    for (const row of suite.cases()) {
      const command = [...process.execArgv, import.meta.filename, name, '--case', row]
      results[row] = JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' }))
    }
    console.log(`\n### ${suite.title}\n\n${tabulate(suite, results)}`)
    if (values.chart && name === 'is') writeFileSync(values.chart, chartOf(results))
  }
}
