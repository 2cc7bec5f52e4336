import assert from 'node:assert'
import { Ajv } from 'ajv/dist/jtd.js'
import * as jtd from 'jtd'
import { race } from '../race.ts'
import type { Suite } from '../suite.ts'
import { loadModule, readWorkload, workloadNames } from '../workloads.ts'

export default {
  title: 'Valid documents',
  cases: workloadNames,
  async measure(name) {
    const workload = readWorkload(name)
    const schema = workload.schema as jtd.Schema
    const documents = workload.lines.map((line) => JSON.parse(line))
    const contenders = {
      is: (await loadModule(workload)).is,
      Ajv: new Ajv().compile(schema),
      jtd: (value: unknown) => !jtd.validate(schema, value).length,
    }
    for (const [label, accepts] of Object.entries(contenders)) {
      assert(
        documents.every((document) => accepts(document)),
        `${label} rejects a valid document`,
      )
    }
    return race(contenders, documents)
  },
  ratios: [
    { label: 'vs Ajv', ours: 'is', against: ['Ajv'] },
    { label: 'vs jtd', ours: 'is', against: ['jtd'] },
  ],
} satisfies Suite
