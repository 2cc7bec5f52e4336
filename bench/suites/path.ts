import assert from 'node:assert'
import { jsonpath } from 'json-p3'
import { JSONPath } from 'jsonpath-plus'
import { query as rfc9535 } from 'jsonpath-rfc9535'
import { compilePath } from 'unplugin-jtd/runtime'
import { race } from '../race.ts'
import type { Suite } from '../suite.ts'
import { hasSharedWorkloads, readWorkload } from '../workloads.ts'

type Catalogue = { performances: { prices: { amount: number; seatCategoryId: number }[] }[] }

function areaIds(value: object, found: unknown[]): unknown[] {
  if ('areaId' in value) found.push(value.areaId)
  for (const child of Array.isArray(value) ? value : Object.values(value)) {
    if (typeof child === 'object' && child) areaIds(child, found)
  }
  return found
}

/** Each path, with a loop written for it alone: the limit of what an engine could reach. */
const PATHS: Record<string, (catalogue: Catalogue) => unknown[]> = {
  '$.performances[100].prices[0].amount': ({ performances }) => [performances[100].prices[0].amount],
  '$.performances[*].prices[*].amount'({ performances }) {
    const found = []
    for (const { prices } of performances) for (const price of prices) found.push(price.amount)
    return found
  },
  '$.performances[*].prices[?(@.amount > 50000)].seatCategoryId'({ performances }) {
    const found = []
    for (const { prices } of performances) {
      for (const price of prices) if (price.amount > 50000) found.push(price.seatCategoryId)
    }
    return found
  },
  '$..areaId': (catalogue) => areaIds(catalogue, []),
}

const PEERS = ['json-p3', 'jsonpath-rfc9535', 'jsonpath-plus']

export default {
  title: 'JSONPath on `citm`',
  cases: () => (hasSharedWorkloads ? Object.keys(PATHS) : []),
  measure(path) {
    const document = JSON.parse(readWorkload('citm').lines[0])
    const p3 = jsonpath.compile(path)
    // jsonpath-plus caches the paths that it has parsed; jsonpath-rfc9535 has no way to.
    const contenders = {
      query: compilePath(path).query,
      'json-p3': (json: never) => p3.query(json).values(),
      'jsonpath-rfc9535': (json: never) => rfc9535(json, path),
      'jsonpath-plus': (json: never) => JSONPath({ path, json }),
      loop: PATHS[path],
    }
    for (const run of Object.values(contenders)) assert.deepEqual(run(document as never), contenders.loop(document))
    return race(contenders, [document])
  },
  ratios: [
    { label: 'vs fastest peer', ours: 'query', against: PEERS },
    { label: 'loop vs fastest peer', ours: 'loop', against: PEERS },
  ],
} satisfies Suite
