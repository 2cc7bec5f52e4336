// biome-ignore-all lint/complexity/noThisInStatic: `this` is the class on the right of `instanceof`

/** Names the class of a value in a way that every copy of the runtime shares, and that JSON cannot forge. */
export const kind: unique symbol = /* @__PURE__ */ Symbol.for('~jtd')

/**
 * An error for which `instanceof` holds even when a bundle has two copies of the runtime. Each subclass states its
 * static `name`, which a minifier would otherwise change; as a getter, which no transpiler turns into an assignment.
 */
export abstract class PortableError extends Error {
  override name: string = this.constructor.name

  static override [Symbol.hasInstance](value: unknown): boolean {
    return super[Symbol.hasInstance](value) || (value as PortableError | undefined)?.[kind] === this.name
  }

  /** @internal */
  get [kind](): string {
    return this.name
  }
}
