// biome-ignore-all lint/complexity/noThisInStatic: `this` is the class on the right of `instanceof`

/** Names the class of a value in a way that every copy of the runtime shares, and that JSON cannot forge. */
export const kind: unique symbol = /* @__PURE__ */ Symbol.for('unplugin-jtd')

/** An error for which `instanceof` holds even when a bundle has two copies of the runtime. */
export abstract class PortableError extends Error {
  /** @internal */
  abstract get [kind](): string

  override name: string = (this as PortableError)[kind]

  static override [Symbol.hasInstance](value: unknown): boolean {
    const { prototype } = this
    // A user's subclass names no kind of its own, and gets the ordinary test.
    return Object.hasOwn(prototype, kind)
      ? (value as PortableError | undefined)?.[kind] === prototype[kind]
      : super[Symbol.hasInstance](value)
  }
}
