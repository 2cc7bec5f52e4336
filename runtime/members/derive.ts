import { neverThrowing } from './never-throwing.ts'
import { throwing } from './result.ts'
import type { Schema } from './schema.ts'

type Core = Pick<Schema, 'validate' | 'safeParse' | 'safeParseJson' | 'stringify'> & { is: (value: unknown) => boolean }

/** A schema object with these members and those that follow from them. The rest, symbols too, are those of `base`. */
export function derive(base: Schema, core: Core): Schema {
  return {
    ...base,
    ...core,
    is: neverThrowing(core.is) as Schema['is'],
    parse: throwing(core.safeParse),
    parseJson: throwing(core.safeParseJson),
    '~standard': {
      ...base['~standard'],
      validate(value) {
        const result = core.safeParse(value)
        return result.success ? { value: result.data } : { issues: result.issues }
      },
    },
  }
}
