import type { Api, Route } from '../api.ts'
import type { HeadersInit } from '../headers.ts'
import type { PartOf, PlainParams, Read, StatusOf, Written } from '../route-types.ts'
import type { InvalidReplyError } from './errors.ts'

/** `signal`, `headers`, `credentials` and the other options that go to `fetch`. */
export type CallOptions = Omit<RequestInit, 'method' | 'body'>

export interface ClientOptions extends Omit<CallOptions, 'headers'> {
  /** What goes before each path. It may have a path and a query of its own, and in a browser it may be relative. */
  baseUrl?: string | URL
  /** Default: the global `fetch` at the time of the call. */
  fetch?: (url: string, init: RequestInit) => Response | Promise<Response>
  /** For every call. A function is asked each time, and is given the route's name. */
  headers?: HeadersInit | ((route: string) => HeadersInit | Promise<HeadersInit>)
  /** Drops the keys of a reply that its schema does not know, instead of failing. */
  dropUnknownKeys?: boolean
  /** Told of a reply that breaks its schema, which is then returned unchecked instead of failing. */
  onInvalidReply?: (error: InvalidReplyError) => void
  /** For a JSON reply, and for each item of a stream. Default: 64 MB. */
  maxResponseBytes?: number
}

/** A field that may be left out when its value is `Empty`. */
type Field<Name extends string, Value, Empty> = Empty extends Value
  ? { [Key in Name]?: Value }
  : { [Key in Name]: Value }

type NoKeys = Record<never, never>

type WithOthers<Declared> = Declared | (Declared & Record<string, string | undefined | Declared[keyof Declared]>)

/** None is required, since the client's common headers may give it. */
type OptionsOf<R extends Route> = R extends { headers: infer S }
  ? Omit<CallOptions, 'headers'> & {
      headers?: WithOthers<Partial<Written<S>>> | Headers | [string, string][]
    }
  : CallOptions

/** The argument of a call. */
export type CallInput<R extends Route> = OptionsOf<R> &
  Field<'params', R extends { params: infer S } ? Written<S> : PlainParams<R['path']>, undefined> &
  Field<'query', Written<PartOf<R, 'query'>>, R extends { query: unknown } ? NoKeys : undefined> &
  Field<'body', Written<PartOf<R, 'body'>>, undefined>

/** What a call resolves to: a union that narrows on `status`. */
export type Reply<R extends Route> = {
  [Key in keyof R['responses']]-?: {
    status: StatusOf<R['responses'], Key>
    body: R['method'] extends 'HEAD' ? undefined : Read<R['responses'][Key]>
    headers: Headers
  }
}[keyof R['responses']]

type Call<R extends Route> =
  NoKeys extends CallInput<R> ? (input?: CallInput<R>) => Promise<Reply<R>> : (input: CallInput<R>) => Promise<Reply<R>>

/** A function for each route. */
export type Client<A extends Api> = { readonly [Name in keyof A]: Call<A[Name]> }
