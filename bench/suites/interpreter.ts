import assert from 'node:assert'
import * as jtd from 'jtd'
import { validate } from 'unplugin-jtd/runtime'
import { race } from '../race.ts'
import type { Suite } from '../suite.ts'
import { loadModule, readWorkload, type Workload, workloadNames } from '../workloads.ts'

export async function raceInterpreters(workload: Workload) {
  const { schema, lines } = workload
  const documents = lines.map((line) => JSON.parse(line))
  const contenders = {
    generated: (await loadModule(workload)).is,
    interpreted: (value: unknown) => !validate(schema, value).length,
    jtd: (value: unknown) => !jtd.validate(schema as jtd.Schema, value).length,
  }
  for (const accepts of Object.values(contenders)) assert(documents.every((document) => accepts(document)))
  return race(contenders, documents)
}

export default {
  title: 'The interpreter',
  cases: workloadNames,
  measure: (name) => raceInterpreters(readWorkload(name)),
  ratios: [
    { label: 'interpreted vs jtd', ours: 'interpreted', against: ['jtd'] },
    { label: 'generated vs interpreted', ours: 'generated', against: ['interpreted'] },
  ],
} satisfies Suite
