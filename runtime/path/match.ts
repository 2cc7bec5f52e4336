import type { JsonNumber } from '../json/json-number.ts'

/**
 * The type of the values that a path selects in a `T`. It follows a literal path of names, indices, wildcards, slices
 * and filters, and is `unknown` for any other.
 */
export type Match<T, Path extends string> = Path extends `$${infer Rest}` ? OrUnknown<Walk<T, Rest>> : unknown

/** A name that the type lacks may still be in the data. */
type OrUnknown<T> = [T] extends [never] ? unknown : T

type Walk<T, Path extends string> = unknown extends T
  ? unknown
  : Path extends ''
    ? Exclude<T, undefined>
    : Path extends `.*${infer Rest}`
      ? Walk<Children<T>, Rest>
      : Path extends `.${infer Rest}`
        ? WalkName<T, Rest, ''>
        : Path extends `[?${infer Rest}`
          ? Walk<Children<T>, AfterFilter<Rest, []>>
          : Path extends `[${infer Quote extends Quotes}${infer Rest}`
            ? WalkQuoted<T, Quote, Rest>
            : Path extends `[${infer Inside}]${infer Rest}`
              ? Walk<Indexed<T, Inside>, Rest>
              : unknown

type Quotes = "'" | '"'

type WalkName<T, Path extends string, Name extends string> = Path extends '' | `${'.' | '['}${string}`
  ? Name extends ''
    ? unknown
    : Walk<Member<T, Name>, Path>
  : Path extends `${infer Character}${infer Rest}`
    ? WalkName<T, Rest, `${Name}${Character}`>
    : unknown

type WalkQuoted<T, Quote extends Quotes, Path extends string> = Path extends `${infer Name}${Quote}${infer After}`
  ? Name extends `${string}\\${string}`
    ? unknown
    : After extends `]${infer Rest}`
      ? Walk<Member<T, Name>, Rest>
      : unknown
  : unknown

/** The path after a filter's closing bracket; `'?'`, which is no path, where the filter is part of a union. */
type AfterFilter<Path extends string, Open extends unknown[]> = Path extends `${infer Character}${infer Rest}`
  ? Character extends Quotes
    ? AfterFilter<AfterString<Rest, Character>, Open>
    : Character extends '[' | '('
      ? AfterFilter<Rest, [...Open, Character]>
      : Open extends [...infer Outer, unknown]
        ? AfterFilter<Rest, Character extends ']' | ')' ? Outer : Open>
        : Character extends ']'
          ? Rest
          : Character extends ','
            ? '?'
            : AfterFilter<Rest, Open>
  : '?'

type AfterString<Path extends string, Quote> = Path extends `\\${infer _Escaped}${infer Rest}`
  ? AfterString<Rest, Quote>
  : Path extends `${infer Character}${infer Rest}`
    ? Character extends Quote
      ? Rest
      : AfterString<Rest, Quote>
    : ''

type Indexed<T, Inside extends string> = Inside extends '*'
  ? Children<T>
  : Inside extends `${string}${',' | '?' | Quotes}${string}`
    ? unknown
    : Inside extends `${number}` | `${string}:${string}`
      ? Items<T>
      : unknown

type Leaf = string | number | boolean | bigint | null | undefined | Date | JsonNumber

type Items<T> = T extends readonly (infer Item)[] ? Item : never

type Children<T> = T extends Leaf ? never : T extends readonly (infer Item)[] ? Item : T[keyof T]

type Member<T, Name> = T extends Leaf | readonly unknown[] ? never : Name extends keyof T ? T[Name] : never
