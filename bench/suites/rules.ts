import { Ajv } from 'ajv'
import formats from 'ajv-formats'
import type { Jtd } from '../../runtime/index.ts'
import { jsonSchemaOf } from '../json-schema.ts'
import { PEERS } from '../peers/verdicts.ts'
import { order, signUp } from '../ruled-workloads.ts'
import type { Suite } from '../suite.ts'
import is, { raceVerdicts } from './is.ts'

const WORKLOADS = { [signUp.name]: signUp, [order.name]: order }

/** Ajv's JTD has no rules, so it takes JSON Schema. Its `fast` dates do not know the length of a month. */
function ajv(jtd: Jtd) {
  const instance = formats.default(new Ajv(), { mode: 'fast', formats: ['email', 'uri', 'uuid'] })
  return formats.default(instance, ['date']).compile(jsonSchemaOf(jtd))
}

export default {
  title: 'Valid documents, with rules',
  cases: () => Object.keys(WORKLOADS),
  measure(name) {
    const { lines, breaches } = WORKLOADS[name]
    const misses = breaches.map((members) => JSON.parse(JSON.stringify({ ...JSON.parse(lines[0]), ...members })))
    return raceVerdicts(WORKLOADS[name], { ...PEERS, Ajv: ajv }, misses)
  },
  ratios: is.ratios,
} satisfies Suite
