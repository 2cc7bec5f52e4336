/** One way to do the job. `inputs` replaces the race's own, for a contender that takes them in another form. */
export interface Contender {
  // biome-ignore lint/suspicious/noExplicitAny: each race has its own kind of input
  run: (input: any) => unknown
  inputs?: unknown[]
}

/** Nanoseconds for one input, by contender. */
export type Times = Record<string, number>

const WARM_UP_MS = 250
const ROUND_MS = 12
const ROUNDS = 41

/**
 * Times the contenders in alternating rounds, so that a busy moment hits them all, and keeps each one's median round.
 * Every pass cycles through all the inputs.
 */
export function race(contenders: Record<string, Contender['run'] | Contender>, inputs: unknown[]): Times {
  const runners = Object.entries(contenders).map(([name, entry]) => {
    const { run, inputs: own = inputs } = typeof entry === 'function' ? { run: entry } : entry
    return { name, count: own.length, pass: loopFor(name, run, own), rounds: [] as number[] }
  })
  for (const { pass } of runners) timePasses(pass, WARM_UP_MS)
  for (let round = 0; round < ROUNDS; round++) {
    for (const { pass, rounds, count } of round % 2 ? runners : runners.toReversed()) {
      rounds.push(timePasses(pass, ROUND_MS) / count)
    }
  }
  return Object.fromEntries(runners.map(({ name, rounds }) => [name, median(rounds)]))
}

/** Each contender gets a loop of its own: a shared one would be optimised for whichever ran first. */
function loopFor(name: string, run: Contender['run'], inputs: unknown[]): () => unknown {
  const loop = `${JSON.stringify(name)}
    const sink = { last: undefined }
    return () => { for (let i = 0; i < inputs.length; i++) sink.last = run(inputs[i]); return sink }`
  return new Function('run', 'inputs', loop)(run, inputs)
}

function timePasses(pass: () => unknown, milliseconds: number): number {
  const start = performance.now()
  let passes = 0
  let elapsed = 0
  // Batches double, so that reading the clock is no part of a very short pass.
  for (let batch = 1; elapsed < milliseconds; batch = passes) {
    for (let index = 0; index < batch; index++) pass()
    passes += batch
    elapsed = performance.now() - start
  }
  return (elapsed * 1e6) / passes
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]

export const geometricMean = (values: number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length)
