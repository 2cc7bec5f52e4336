// The types of a route's parts. What is read has its defaults filled in; what is written may leave them out.
import type { Infer } from '../members/schema.ts'
import type { Route, RouteSchema } from './api.ts'
import type { Typed } from './formats/format.ts'

export type Read<Part> =
  Part extends Typed<unknown, infer Value> ? Value : Part extends RouteSchema ? Infer<Part> : undefined

export type Written<Part> =
  Part extends Typed<infer Value, unknown>
    ? Value
    : Part extends RouteSchema
      ? Parameters<Part['stringify']>[0]
      : undefined

type Braced<Path> = Path extends `${infer Start}/:${infer Rest}`
  ? Rest extends `${infer Name}/${infer Tail}`
    ? `${Start}/{${Name}}${Braced<`/${Tail}`>}`
    : `${Start}/{${Rest}}`
  : Path & string

/** The path without its label, and with each parameter as `{name}`. */
export type Template<Path> = Braced<Path extends `${infer Sent}#${string}` ? Sent : Path>

type NamesIn<Text> = Text extends `${string}{${infer Name}}${infer Rest}` ? Name | NamesIn<Rest> : never

export type ParamNames<Path> = NamesIn<Template<Path>>

export type PlainParams<Path> = [ParamNames<Path>] extends [never] ? undefined : { [Name in ParamNames<Path>]: string }

/** The route's schema or format for a part, if it has one. */
export type PartOf<R, Name extends keyof Route> = R extends { [Key in Name]: infer Part } ? Part : undefined

/** A route's path parameters. */
export type ParamsOf<R extends Route> = R extends { params: infer S } ? Read<S> : PlainParams<R['path']>

/** A route's query. */
export type QueryOf<R extends Route> = Read<PartOf<R, 'query'>>

/** The request headers that a route declares. */
export type HeadersOf<R extends Route> = Read<PartOf<R, 'headers'>>

/** A route's request body, as a handler gets it. */
export type BodyOf<R extends Route> = Read<PartOf<R, 'body'>>

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9

type Unquoted<Key> = Key extends `${infer Status extends number}` ? Status : Key

type Spelt<Key> = Unquoted<Key extends `${infer Class}XX` ? `${Class}${Digit}${Digit}` : Key>

/** The statuses that a key of `responses` stands for. A class that has a body leaves out those that cannot have one. */
export type StatusOf<Responses, Key extends keyof Responses> = Key extends `${string}XX` | 'default'
  ? Exclude<Unclaimed<Key, keyof Responses>, Responses[Key] extends null ? never : 204 | 205 | 304>
  : Unquoted<Key>

type Unclaimed<Key, Keys> = Key extends 'default'
  ? Exclude<Spelt<`${2 | 3 | 4 | 5}XX`>, Spelt<Keys>>
  : Exclude<Spelt<Key>, Unquoted<Keys>>
