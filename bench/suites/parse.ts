import assert from 'node:assert'
import { Ajv } from 'ajv/dist/jtd.js'
import { race } from '../race.ts'
import type { Suite } from '../suite.ts'
import { usable } from '../usable.ts'
import { loadModule, readWorkload, workloadNames } from '../workloads.ts'

export default {
  title: 'Parsing and validating text',
  cases: workloadNames,
  async measure(name) {
    const workload = readWorkload(name)
    const { parseJson } = await loadModule(workload)
    const contenders = usable<(text: string) => unknown>(
      {
        parseJson: () => parseJson,
        'JSON.parse': () => (text) => JSON.parse(text),
        Ajv: () => new Ajv().compileParser(workload.schema as object),
      },
      (parse) => {
        for (const line of workload.lines) assert.deepEqual(parse(line), JSON.parse(line), 'it misreads a document')
      },
    )
    return race(contenders, workload.lines)
  },
  ratios: [
    { label: 'vs JSON.parse', ours: 'parseJson', against: ['JSON.parse'] },
    { label: 'vs Ajv', ours: 'parseJson', against: ['Ajv'] },
  ],
} satisfies Suite
