import { kind, PortableError } from '../../portable-error.ts'
import type { Issue } from '../../validate/issue.ts'
import type { Entry } from '../router.ts'

export type ErrorDetails = Partial<Pick<ApiError, 'status' | 'headers' | 'text' | 'issues' | 'cause'>>

/** A call that failed. The message names the route, and the status if there was one. */
export abstract class ApiError extends PortableError {
  /** The route's name in the contract. */
  declare readonly route: string
  declare readonly status?: number
  declare readonly headers?: Headers
  /** The reply's body, if it was read. */
  declare readonly text?: string
  /** How the request or the reply breaks its schema. */
  declare readonly issues?: Issue[]

  constructor({ name, route }: Entry, reason: string, details: ErrorDetails) {
    const answer = details.status ? ` answered ${details.status}` : ''
    super(`${name} (${route.method} ${route.path})${answer}: ${reason}`)
    Object.assign(this, details, { route: name })
  }

  /** This class has no kind of its own to know another copy's errors by. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` is the class on the right of `instanceof`
    if (this !== ApiError) return super[Symbol.hasInstance](value)
    return kind in Object(value) && 'route' in (value as object)
  }
}

/** The arguments break their schemas or do not fit in a URL. Nothing was sent. */
export class InvalidRequestError extends ApiError {
  static override get name(): string {
    return 'InvalidRequestError'
  }
}

/** No reply came, or it was cut off. `cause` holds what `fetch` threw. */
export class NetworkError extends ApiError {
  static override get name(): string {
    return 'NetworkError'
  }
}

/** The reply has a status that the route does not declare. */
export class UndeclaredStatusError extends ApiError {
  static override get name(): string {
    return 'UndeclaredStatusError'
  }
}

/** The reply's body is empty, HTML or anything else but JSON. */
export class NonJsonReplyError extends ApiError {
  static override get name(): string {
    return 'NonJsonReplyError'
  }
}

/** The reply breaks the schema for its status. */
export class InvalidReplyError extends ApiError {
  static override get name(): string {
    return 'InvalidReplyError'
  }
}

/** The reply's body is past `maxResponseBytes`. */
export class ReplyTooLargeError extends ApiError {
  static override get name(): string {
    return 'ReplyTooLargeError'
  }
}
