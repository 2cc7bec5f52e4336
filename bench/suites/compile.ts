import { Ajv } from 'ajv/dist/jtd.js'
import standalone from 'ajv/dist/standalone/index.js'
import { compile } from 'unplugin-jtd/compiler'
import { race } from '../race.ts'
import type { Suite } from '../suite.ts'
import { readWorkload, workloadNames } from '../workloads.ts'

export default {
  title: 'Compiling; only ours also writes types and source maps',
  cases: workloadNames,
  measure(name) {
    // One Ajv for all, so that its check of schemas is compiled once, as in a real build.
    const ajv = new Ajv({ code: { source: true, esm: true } })
    const withAjv = (text: string): string => {
      const schema = JSON.parse(text)
      const code = standalone.default(ajv, ajv.compile(schema))
      ajv.removeSchema(schema)
      return code
    }
    const contenders = {
      compile: (text: string) => compile(text, { filename: `${name}.jtd.json` }),
      'Ajv standalone': withAjv,
    }
    return race(contenders, [JSON.stringify(readWorkload(name).schema, null, 2)])
  },
  ratios: [{ label: 'vs Ajv', ours: 'compile', against: ['Ajv standalone'] }],
} satisfies Suite
