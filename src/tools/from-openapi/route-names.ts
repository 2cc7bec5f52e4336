import { pascalCase, Scope } from '../../compiler/names.ts'
import type { Operation } from './operations.ts'

/** `api.ts` exports the first two otherwise. A module or client with a `then` would be taken for a promise. */
const TAKEN = new Set(['api', 'default', 'then', '__proto__', '__esModule'])

const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u

const LEADING_ACRONYM = /^\p{Lu}+(?!\p{Ll})/u

const lower = (text: string): string => text.toLowerCase()

/** Gives each operation a name of its own. An id that is an identifier has first claim, and stays as it is. */
export function nameOperations(operations: Operation[]): (Operation & { name: string })[] {
  const scope = new Scope(TAKEN)
  const exact = operations.map(({ id = '' }) => (isUsable(id) && !scope.has(id) ? scope.claim(id) : undefined))
  return operations.map((operation, index) => ({
    ...operation,
    name: exact[index] ?? scope.claim(wantedName(operation)),
  }))
}

/** Invisible characters may stand in an identifier, but nobody could type its name. */
const isUsable = (name: string): boolean => IDENTIFIER.test(name) && !/\p{Cf}/u.test(name)

function wantedName({ id = '', method, template }: Operation): string {
  const verb = lower(method)
  const words =
    pascalCase(id.replace(LEADING_ACRONYM, lower)) ||
    `${verb}${pascalCase(template.key.replaceAll('{', ' by ')) || 'Root'}`
  const name = words.replace(/^./u, lower)
  if (!isUsable(name)) return `${verb}${words}`
  return TAKEN.has(name) ? `${name}Route` : name
}
