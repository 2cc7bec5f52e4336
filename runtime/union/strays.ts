import { stripValue } from '../convert/strip.ts'
import type { JsonObject } from '../json/objects.ts'
import type { Unite } from '../schema/lower.ts'
import { type Holder, modelOf } from '../schema/model-of.ts'
import type { Issue } from '../validate/issue.ts'
import { withUnions } from './with-unions.ts'

type Stray = Pick<Issue, 'code' | 'path'>

/** Where several members of a union fit a value, its issues do not say which keys are unknown. This does. */
export interface WithStrays {
  readonly '~strays'?: (json: unknown) => Stray[]
}

/** As `withUnions`, for a schema object, which a client may ask for the keys to drop. */
export function withUnionMembers<T extends Holder>(schema: T, unite: Unite): T & WithStrays {
  const strays = (json: unknown): Stray[] => straysOf(json, stripValue(modelOf(schema), json, '', 0), [], [])
  return Object.assign(withUnions(schema, unite), { '~strays': strays })
}

function straysOf(json: unknown, known: unknown, path: string[], found: Stray[]): Stray[] {
  if (json === known) return found
  for (const [key, part] of Object.entries(json as JsonObject)) {
    path.push(key)
    if (Object.hasOwn(known as JsonObject, key)) straysOf(part, (known as JsonObject)[key], path, found)
    else found.push({ code: 'unknown_property', path: [...path] })
    path.pop()
  }
  return found
}
