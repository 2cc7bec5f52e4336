import assert from 'node:assert'
import { Ajv } from 'ajv/dist/jtd.js'
import { damaged } from '../damage.ts'
import { race } from '../race.ts'
import type { Suite } from '../suite.ts'
import { loadModule, readWorkload, workloadNames } from '../workloads.ts'

export default {
  title: 'Every issue of invalid documents',
  cases: workloadNames,
  async measure(name) {
    const workload = readWorkload(name)
    const { validate } = await loadModule(workload)
    const ajv = new Ajv({ allErrors: true }).compile(workload.schema as object)
    const contenders = { validate, 'Ajv, allErrors': (value: unknown) => (ajv(value) ? [] : (ajv.errors ?? [])) }
    const documents = damaged(workload.schema, workload.lines)
    for (const run of Object.values(contenders)) assert(documents.every((document) => run(document).length))
    return race(contenders, documents)
  },
  ratios: [{ label: 'vs Ajv', ours: 'validate', against: ['Ajv, allErrors'] }],
} satisfies Suite
