import assert from 'node:assert'
import { damaged } from '../damage.ts'
import { type Accepts, PEERS } from '../peers/verdicts.ts'
import { race } from '../race.ts'
import type { Suite } from '../suite.ts'
import { usable } from '../usable.ts'
import { loadModule, readWorkload, type Workload, workloadNames } from '../workloads.ts'

/** `misses` are invalid documents, beside those that are damaged here. */
export async function raceVerdicts(workload: Workload, makers = PEERS, misses: unknown[] = []) {
  const { schema, lines } = workload
  const { is } = await loadModule(workload)
  const bad = [...damaged(schema, lines), ...misses]
  const good = lines.map((line) => JSON.parse(line))
  const peers = Object.entries(makers).map(([peer, make]) => [peer, () => make(schema)])
  const contenders = usable<Accepts>({ is: () => is, ...Object.fromEntries(peers) }, (accepts) => {
    assert(
      good.every((document) => accepts(document)),
      'it rejects a valid document',
    )
    assert(!bad.some((document) => accepts(document)), 'it accepts a damaged document')
  })
  // Optimised code may change how the engine stores an array, so no contender shares its documents.
  const withOwnInputs = Object.entries(contenders).map(([label, run]) => [
    label,
    { run, inputs: lines.map((line) => JSON.parse(line)) },
  ])
  return race(Object.fromEntries(withOwnInputs), good)
}

export default {
  title: 'Valid documents',
  cases: workloadNames,
  measure: (name) => raceVerdicts(readWorkload(name)),
  ratios: [
    { label: 'vs Ajv', ours: 'is', against: ['Ajv'] },
    { label: 'vs fastest peer', ours: 'is', against: Object.keys(PEERS) },
  ],
} satisfies Suite
