/** Chunks whose start can be looked at before they are read. */
export class Replayable {
  readonly #source: AsyncGenerator<Uint8Array>
  readonly #seen: Uint8Array[] = []

  constructor(source: AsyncGenerator<Uint8Array>) {
    this.#source = source
  }

  /** The chunks from the start. They are kept, and leaving the loop leaves the source open. */
  async *peek(): AsyncGenerator<Uint8Array> {
    yield* this.#seen
    for (let next = await this.#source.next(); !next.done; next = await this.#source.next()) {
      this.#seen.push(next.value)
      yield next.value
    }
  }

  /** The first chunk. Waiting for a set number of bytes would hold up a short line. */
  async head(): Promise<Uint8Array> {
    return (await this.peek().next()).value ?? new Uint8Array()
  }

  /** The chunks from the start, for the last time. */
  async *read(): AsyncGenerator<Uint8Array> {
    for (let chunk = this.#seen.shift(); chunk; chunk = this.#seen.shift()) yield chunk
    yield* this.#source
  }

  async close(): Promise<void> {
    await this.#source.return(undefined)
  }
}
