import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { median } from '../race.ts'
import { list } from '../shapes.ts'
import type { Suite } from '../suite.ts'
import { SCRATCH } from '../workloads.ts'

const TSC = join(import.meta.dirname, '../../node_modules/typescript/bin/tsc')
const ROUTES = 1233
const OPTIONS = { strict: true, noEmit: true, module: 'preserve', target: 'es2022', types: [], skipLibCheck: true }

type Each = (write: (index: number) => string) => string

const contract = (each: Each): string => `
  import { createClient, defineApi } from 'unplugin-jtd/client'
  import type { Schema } from 'unplugin-jtd/runtime'
  import { createHandler } from 'unplugin-jtd/server'
  declare const Id: Schema<{ id: number }>
  ${each((n) => `declare const Thing${n}: Schema<{ field${n}: string }>`)}
  export const api = defineApi({
    ${each((n) => `put${n}: { method: 'PUT', path: '/things${n}/{id}', params: Id, body: Thing${n}, responses: { 200: Thing${n}, default: Id } },`)}
  })`

const PROGRAMS: Record<string, (each: Each) => string> = {
  'the contract': contract,
  'with every handler and call': (each) => `${contract(each)}
    createHandler(api, { ${each((n) => `put${n}: ({ body }) => ({ status: 200, body }),`)} })
    const client = createClient(api)
    ${each((n) => `export async function call${n}() { return client.put${n}({ params: { id: 1 }, body: { field${n}: '' } }) }`)}`,
}

function timeOf(program: (each: Each) => string, count: number): number {
  mkdirSync(SCRATCH, { recursive: true })
  const root = mkdtempSync(join(SCRATCH, 'contract-'))
  writeFileSync(join(root, 'tsconfig.json'), JSON.stringify({ compilerOptions: OPTIONS }))
  writeFileSync(
    join(root, 'main.ts'),
    program((write) => list(count, write).join('\n')),
  )
  const times = list(3, () => {
    const start = performance.now()
    execFileSync(process.execPath, [TSC, '--project', root])
    return (performance.now() - start) * 1e6
  })
  rmSync(root, { recursive: true })
  return median(times)
}

export default {
  title: 'Type-checking a contract',
  cases: () => Object.keys(PROGRAMS),
  measure: (name) => ({
    '1,233 routes': timeOf(PROGRAMS[name], ROUTES),
    '4,932 routes': timeOf(PROGRAMS[name], ROUTES * 4),
  }),
  ratios: [{ label: 'time grows', ours: '1,233 routes', against: ['4,932 routes'] }],
} satisfies Suite
