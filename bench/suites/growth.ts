import { compileTransform, query } from 'unplugin-jtd/runtime'
import { race } from '../race.ts'
import type { Suite } from '../suite.ts'

const jobs = (count: number) => ({ limit: 1, jobs: Array.from({ length: count }, (_, id) => ({ id, odd: id % 2 })) })

/** For each task, what makes a run of it at a given size. */
const TASKS: Record<string, (size: number) => () => unknown> = {
  'query with a filter': (size) => on(jobs(size), (value) => query(value, '$.jobs[?@.odd == value($..limit)].id')),
  'query of descendants': (size) => on(jobs(size), (value) => query(value, '$..id')),
  'transform: remove half by filter': (size) =>
    on(jobs(size), compileTransform({ '@jdt.remove': { '@jdt.path': '$.jobs[?@.odd == 1]' } })),
  'transform: rename in each item': (size) =>
    on(jobs(size), compileTransform({ '@jdt.path': '$.jobs[*]', id: { '@jdt.rename': 'key' } })),
  'transform: rename every key of one object'(size) {
    const names = Object.fromEntries(Array.from({ length: size }, (_, index) => [`old${index}`, `new${index}`]))
    return on(names, compileTransform({ '@jdt.rename': names }))
  },
}

function on<T>(input: T, run: (input: T) => unknown): () => unknown {
  return () => run(input)
}

const SIZE = 10_000

export default {
  title: 'Ten times the input',
  cases: () => Object.keys(TASKS),
  measure: (name) => race({ '10,000 items': TASKS[name](SIZE), '100,000 items': TASKS[name](SIZE * 10) }, [null]),
  ratios: [{ label: 'time grows', ours: '10,000 items', against: ['100,000 items'] }],
} satisfies Suite
