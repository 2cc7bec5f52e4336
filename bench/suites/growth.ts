import { GCProfiler, getHeapStatistics } from 'node:v8'
import { compile } from 'unplugin-jtd/compiler'
import * as runtime from 'unplugin-jtd/runtime'
import { median } from '../race.ts'
import type { Suite } from '../suite.ts'

const { compilePath, compileTransform, createSchema, formatIssues, parseJson, parseStream, query } = runtime

type Run = () => unknown

const list = <T>(size: number, item: (index: number) => T): T[] => Array.from({ length: size }, (_, at) => item(at))
const record = <T>(size: number, member: (index: number) => T): Record<string, T> =>
  Object.fromEntries(list(size, (index) => [`k${index}`, member(index)]))
const jobs = (size: number) => ({ limit: 1, jobs: list(size, (id) => ({ id, odd: id % 2 })) })
const jobsText = (size: number, indent = 0) => JSON.stringify(jobs(size), null, indent)

const schemaOfJobs = (id: runtime.Jtd) =>
  createSchema({ properties: { limit: {}, jobs: { elements: { properties: { id, odd: { type: 'uint8' } } } } } })
const plain = schemaOfJobs({ type: 'uint32' })
const rich = schemaOfJobs({ type: 'float64', metadata: { as: 'bigint' } })
const refusing = schemaOfJobs({ type: 'string' })

function on<T>(input: T, run: (input: T) => unknown): Run {
  return () => run(input)
}

const streaming = (chunks: string[], format: 'lines' | 'array'): Run =>
  on(createSchema({}), async (schema) => {
    for await (const _ of parseStream(schema, chunks, { format }));
  })

/** A schema's parts cost far more than a document's, so each of these gets a tenth of the size. */
const compiling =
  (schemaOf: (size: number) => unknown, filename = 'a.jtd.json') =>
  (size: number) =>
    on(JSON.stringify(schemaOf(size / 10), null, 1), (text) => compile(text, { filename }))

const linked = (size: number, link: (next: runtime.Jtd) => runtime.Jtd) => ({
  definitions: record(size, (index) => (index + 1 < size ? link({ ref: `k${index + 1}` }) : { type: 'string' })),
  ref: 'k0',
})

/** Each file imports the next, and names the one after that. */
function importing(size: number): Run {
  const sourceOf = (index: number): string =>
    JSON.stringify({
      metadata: { imports: index < size ? [`${index + 1}`] : [] },
      elements: index + 1 < size ? { ref: `k${index + 2}` } : {},
    })
  const readImport = (name: string) => ({ filename: `k${name}.jtd.json`, source: sourceOf(+name) })
  return () => compile(sourceOf(0), { readImport })
}

/** For each task, what makes a run of it at a given size. */
const TASKS: Record<string, (size: number) => Run> = {
  'parseJson: exact numbers': (size) => on(jobsText(size), (text) => parseJson(text, { numbers: 'text' })),
  'parseJson: comments and escapes': (size) =>
    on(`${'/* a */ // b\n'.repeat(size)}"${'\\n'.repeat(size)}"`, (text) => parseJson(text, { comments: true })),
  stringifyJson: (size) => on(jobs(size), (value) => runtime.stringifyJson(value, { indent: 2 })),
  'stream: lines in one chunk': (size) => streaming(['{"a":1}\n'.repeat(size)], 'lines'),
  'stream: one item, a character at a time': (size) => streaming([...`["${'a'.repeat(size)}"]`], 'array'),
  parse: (size) => on(jobs(size), plain.parse),
  'parseJson: strict': (size) => on(jobsText(size), (text) => plain.parseJson(text, { strict: true })),
  stringify: (size) => on(jobs(size), plain.stringify),
  'parseJson: metadata.as': (size) => on(jobsText(size), rich.parseJson),
  'stringify: metadata.as': (size) => on(rich.parse(jobs(size)), rich.stringify),
  'coerce and strip': (size) => on(jobs(size), (value) => runtime.strip(plain, runtime.coerce(plain, value))),
  'coerce: one repeated key': (size) =>
    on(new URLSearchParams('jobs=1&'.repeat(size)), (input) => runtime.coerce(plain, input)),
  createSchema: (size) => on({ properties: record(size, () => ({})) }, createSchema),
  toJsonSchema: (size) =>
    on(
      linked(size, (elements) => ({ elements })),
      runtime.toJsonSchema,
    ),
  'issues: one in each item': (size) => on(jobs(size), refusing.validate),
  'issues: unknown keys': (size) => on(record(size, Number), plain.validate),
  'issues: placed in text': (size) => on(jobsText(size, 1), refusing.safeParseJson),
  flattenIssues: (size) => on(plain.validate(record(size, Number)), runtime.flattenIssues),
  'formatIssues: all, on one line': (size) =>
    on(refusing.validate(jobs(size / 10)), (issues) =>
      formatIssues(issues, { source: jobsText(size / 10), limit: size }),
    ),
  'compile: properties': compiling((size) => ({ properties: record(size, () => ({ type: 'uint8' })) })),
  'compile: YAML': compiling((size) => ({ optionalProperties: record(size, () => ({ type: 'uint8' })) }), 'a.jtd.yaml'),
  'compile: enum': compiling((size) => ({ enum: list(size * 10, String) })),
  'compile: variants': compiling((size) => ({ discriminator: 't', mapping: record(size, () => ({ properties: {} })) })),
  'compile: chain of definitions': compiling((size) => linked(size, (next) => ({ properties: { next } }))),
  'compile: chain of refs': compiling((size) => linked(size, (next) => next)),
  'compile: names that clash': compiling((size) => ({
    definitions: Object.fromEntries(list(size, (index) => [index.toString(2).replace(/./g, (bit) => '-_'[+bit]), {}])),
  })),
  'compile: chain of imports': (size) => importing(size / 10),
  'compilePath: long filter': (size) => on(`$[?${list(size / 10, (id) => `@.id == ${id}`).join(' || ')}]`, compilePath),
  'query with a filter': (size) => on(jobs(size), (value) => query(value, '$.jobs[?@.odd == value($..limit)].id')),
  'query of descendants': (size) => on(jobs(size), (value) => query(value, '$..id')),
  'nodes of descendants': (size) => on(jobs(size), compilePath('$..id').nodes),
  'transform: remove half by filter': (size) =>
    on(jobs(size), compileTransform({ '@jdt.remove': { '@jdt.path': '$.jobs[?@.odd == 1]' } })),
  'transform: rename in each item': (size) =>
    on(jobs(size), compileTransform({ '@jdt.path': '$.jobs[*]', id: { '@jdt.rename': 'key' } })),
  'transform: rename every key of one object'(size) {
    const names = record(size, (index) => `new${index}`)
    return on(names, compileTransform({ '@jdt.rename': names }))
  },
  compileTransform: (size) =>
    on(
      record(size / 10, () => ({ '@jdt.remove': true })),
      compileTransform,
    ),
}

const SIZE = 10_000
const ROUNDS = 5

/** The nanoseconds that one run takes, and the bytes of heap that it allocates, garbage included. */
async function costOf(run: Run): Promise<[time: number, bytes: number]> {
  const profiler = new GCProfiler()
  profiler.start()
  const [heap, start] = [getHeapStatistics().used_heap_size, performance.now()]
  await run()
  const time = (performance.now() - start) * 1e6
  let bytes = getHeapStatistics().used_heap_size - heap
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize
  }
  return [time, bytes]
}

export default {
  title: 'Ten times the input',
  cases: () => Object.keys(TASKS),
  async measure(name) {
    const runs = [SIZE, SIZE * 10].map(TASKS[name])
    const costs: number[][] = []
    for (let round = 0; round < ROUNDS; round++) costs.push([...(await costOf(runs[0])), ...(await costOf(runs[1]))])
    const [time, memory, tenTimes, tenMemory] = list(4, (column) => median(costs.map((cost) => cost[column])))
    return { time, 'time at 10×': tenTimes, allocated: memory, 'allocated at 10×': tenMemory }
  },
  inBytes: ['allocated', 'allocated at 10×'],
  ratios: [
    { label: 'time grows', ours: 'time', against: ['time at 10×'] },
    { label: 'memory grows', ours: 'allocated', against: ['allocated at 10×'] },
  ],
} satisfies Suite
