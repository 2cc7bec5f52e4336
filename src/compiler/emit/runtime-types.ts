// The two ways in which a declaration file gets the runtime's types, as the namespace `jtd`.
import { block, type Code, js, lines, verbatim } from './code.ts'
import { RUNTIME } from './imports.ts'

export function embedTypes(types: string): Code {
  return js`declare namespace jtd ${block([verbatim(types)])}`
}

/** Under `skipLibCheck` an import that fails is `any` without a word, so each use is made an error that names the cause. */
export function importTypes(): Code {
  const missing = js`{ [member: string]: { ${`Cannot find the types of ${RUNTIME}`}: never } }`
  return lines([
    js`import type * as runtime from ${RUNTIME};`,
    js`declare namespace jtd ${block([
      js`export type Found<T> = string extends keyof runtime.Schema ? ${missing} : T;`,
      js`export type Schema<T, Json, Input = T> = Found<runtime.Schema<T, Json, Input>>;`,
      js`export type JsonNumber = Found<runtime.JsonNumber>;`,
    ])}`,
  ])
}
