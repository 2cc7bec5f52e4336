import { createHash } from 'node:crypto'

/** Pseudo-random choices that are the same for the same seed, on every platform. */
export class Random {
  readonly #state: Uint32Array

  constructor(seed: string) {
    const digest = createHash('sha256').update(seed).digest()
    this.#state = Uint32Array.from([0, 4, 8, 12], (offset) => digest.readUInt32BE(offset))
  }

  /** A whole number, both ends included. */
  integer(min: number, max: number): number {
    return min + Math.floor(this.#fraction() * (max - min + 1))
  }

  /** The same, for a range of any width. */
  bigint(min: bigint, max: bigint): bigint {
    const count = max - min + 1n
    let drawn = 0n
    for (let span = 1n; span < count << 16n; span <<= 32n) drawn = (drawn << 32n) + BigInt(this.integer(0, 2 ** 32 - 1))
    return min + (drawn % count)
  }

  chance(probability: number): boolean {
    return this.#fraction() < probability
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.integer(0, choices.length - 1)]
  }

  /** Marsaglia's xorshift128. */
  #fraction(): number {
    const state = this.#state
    const mixed = state[0] ^ (state[0] << 11)
    state.copyWithin(0, 1)
    state[3] ^= (state[3] >>> 19) ^ mixed ^ (mixed >>> 8)
    return state[3] / 2 ** 32
  }
}
