// The mistakes in a contract that the type checker reports. `checkApi` finds these and the rest at run time.
import type { Api, Route, StatusClass } from './api.ts'
import type { ParamNames, PartOf, Read, Template } from './route-types.ts'

type Difference<A, B> = Exclude<A, B> | Exclude<B, A>

/** Whether the type names its keys. */
type HasKeys<Value> = unknown extends Value ? false : string extends keyof Value ? false : true

type Unmatched<Params, Path> = HasKeys<Params> extends true ? Difference<keyof Params, ParamNames<Path>> : never

type KeysOfEach<Value> = Value extends unknown ? keyof Value : never

type Unstyled<Styles, Query> = HasKeys<Query> extends true ? Exclude<keyof Styles, KeysOfEach<Query>> : never

type ForBodies<Reply> = Reply extends { kind: 'json' | 'form' | 'multipart' }
  ? 'A reply has a format that is for a body'
  : never

type Mistake<R extends Route> = `/${string}` extends R['path']
  ? never
  :
      | (R extends { params: infer S }
          ? `${Unmatched<Read<S>, R['path']> & string} must be in both the path and params`
          : never)
      | (R extends { queryStyles: infer Styles }
          ? `${Unstyled<Styles, Read<PartOf<R, 'query'>>> & string} is not in the query`
          : never)
      | (R extends { method: 'GET' | 'HEAD'; body: object } ? `${R['method']} takes no body` : never)
      | (R extends { body: { kind: infer Kind extends 'lines' | 'events' } } ? `${Kind}() is for a reply` : never)
      | ForBodies<R['responses'][keyof R['responses']]>
      | (PartOf<R, 'params'> | PartOf<R, 'query'> | PartOf<R, 'headers'> extends infer Part
          ? Part extends { mediaType: string }
            ? 'A format is for a body or a reply'
            : never
          : never)
      | `${Exclude<keyof R['responses'], number | `${number}` | StatusClass> & string} is not a status`
      | `${Exclude<keyof R, keyof Route> & string} is not a field of a route`

/** A route with a mistake must have a field that it has not, so that the compiler's error spells the mistake out. */
type Refusal<Text> = [Text] extends [never] ? unknown : { mistake: Text }

export type CheckedRoute<R extends Route> = Refusal<Mistake<R>>

type Unnamed<Text> = Text extends `${infer Start}{${string}}${infer Rest}`
  ? `${Start}{}${Unnamed<Rest>}`
  : Text & string

type Label<Path> = Path extends `${string}#${infer Text}` ? `#${Text}` : ''

/** Without the parameters' names, which do not tell two routes apart. */
type Address<R extends Route> = `/${string}` extends R['path']
  ? never
  : `${R['method']} ${Unnamed<Template<R['path']>>}${Label<R['path']>}`

/** The names as a group, if there are several. */
type Shared<Names, All = Names> = Names extends unknown ? ([All] extends [Names] ? never : [All]) : never

type ValuesOf<Table> = Table[keyof Table]

/**
 * Each group of routes with one address. Routes are not looked up in the table, since every look at a type with renamed keys
 * costs the compiler as much as the whole of it.
 */
type TwinsIn<A extends Api> = ValuesOf<{ [Name in keyof A as Address<A[Name]>]: Shared<Name> }>

type TwinsOf<Name, Groups> = Groups extends [infer Names]
  ? Name extends Names
    ? `${Exclude<Names, Name> & string} has the same method and path`
    : never
  : never

export type CheckedApi<A extends Api, Groups = TwinsIn<A>> = {
  [Name in keyof A]: Refusal<Mistake<A[Name]> | TwinsOf<Name, Groups>>
}
