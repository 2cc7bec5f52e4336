import { parse } from 'lossless-json'
import { parseJson } from 'unplugin-jtd/runtime'
import { race } from '../race.ts'
import type { Suite } from '../suite.ts'
import { readWorkload, workloadNames } from '../workloads.ts'

export default {
  title: 'Reading with every digit kept',
  cases: workloadNames,
  measure: (name) =>
    race(
      { parseJson: (text) => parseJson(text, { numbers: 'text' }), 'lossless-json': (text) => parse(text) },
      readWorkload(name).lines,
    ),
  ratios: [{ label: 'vs lossless-json', ours: 'parseJson', against: ['lossless-json'] }],
} satisfies Suite
