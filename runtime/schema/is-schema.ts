import { isObject } from '../json/objects.ts'
import { PortableError } from '../portable-error.ts'
import { formatPath } from '../text/describe.ts'
import { type Fault, findFault } from './check-schema.ts'
import type { Jtd } from './jtd.ts'

export const definedIn = (root: unknown) => (name: string) => Object.hasOwn((root as Jtd).definitions ?? {}, name)

/** Whether the value has the shape of a schema. Refs and the other rules are left to `isValidSchema`. */
export function isSchema(value: unknown): value is Jtd {
  return !findFault(value)
}

/** Whether the value is a schema that keeps every rule of RFC 8927. `root` holds the definitions of a sub-schema. */
export function isValidSchema(value: unknown, root?: Jtd): boolean {
  return !findFault(value, { isDefined: definedIn(isObject(root) ? root : value) })
}

/** A schema that arrived at run time and is not valid. */
export class InvalidSchemaError extends PortableError {
  static override get name(): string {
    return 'InvalidSchemaError'
  }

  declare readonly schemaPath: string[]

  constructor(reason: string, schemaPath: string[]) {
    super(`Invalid schema${schemaPath.length ? ` at ${formatPath(schemaPath)}` : ''}: ${reason}`)
    this.schemaPath = schemaPath
  }
}

export function assertValidSchema(value: unknown, extraRule?: (jtd: Jtd) => Fault | undefined): asserts value is Jtd {
  const fault = findFault(value, { isDefined: definedIn(value), extraRule })
  if (fault) throw new InvalidSchemaError(fault.reason, fault.path)
}
