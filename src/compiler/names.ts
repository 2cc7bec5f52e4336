const ONE_WORD = /^[a-zA-Z\d]+$/

const ASCII_WORDS = /^[\w -]*$/

const capitalize = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1)

/** `user_profile`, `user-profile` and `userProfile` all give `UserProfile`. It may be empty or start with a digit. */
export function pascalCase(text: string): string {
  if (ONE_WORD.test(text)) return capitalize(text)
  if (ASCII_WORDS.test(text)) return text.split(/[_ -]/).map(capitalize).join('')
  return text
    .normalize('NFC')
    .split(/(?:[^\p{ID_Continue}]|[_\p{Cf}])+/u)
    .map((word) => word.replace(/^./u, (first) => first.toUpperCase()))
    .join('')
}

/** A file's name without its folders and without `.jtd.json`. */
export function stemOf(filename: string): string {
  return baseName(filename).replace(/(\.jtd)?\.[^.]*$/, '')
}

export const isYaml = (filename: string): boolean => /\.ya?ml$/i.test(filename)

/** A file's name without its folders, on any platform. */
export function baseName(filename: string): string {
  return filename.slice(Math.max(filename.lastIndexOf('/'), filename.lastIndexOf('\\')) + 1)
}

/** The way from one file's folder to another file, with forward slashes. */
export function relativePath(from: string, to: string): string {
  if (from === to) return baseName(to)
  const folders = from.split(/[\\/]/).slice(0, -1)
  const steps = to.split(/[\\/]/)
  let shared = 0
  while (shared < folders.length && folders[shared] === steps[shared]) shared++
  return [...folders.slice(shared).fill('..'), ...steps.slice(shared)].join('/')
}

/** Hands out identifiers, each once. */
export class Scope {
  readonly #taken = new Set<string>()
  readonly #reserved: ReadonlySet<string> | undefined
  readonly #nextSuffix = new Map<string, number>()

  constructor(reserved?: ReadonlySet<string>) {
    this.#reserved = reserved
  }

  has(name: string): boolean {
    return this.#taken.has(name) || !!this.#reserved?.has(name)
  }

  /** The name itself when it is free, or else with the lowest free number from 2. */
  claim(wanted: string): string {
    if (!this.has(wanted)) {
      this.#taken.add(wanted)
      return wanted
    }
    let name = wanted
    let suffix = this.#nextSuffix.get(wanted) ?? 2
    while (this.has(name)) name = `${wanted}${suffix++}`
    this.#nextSuffix.set(wanted, suffix)
    this.#taken.add(name)
    return name
  }
}

export function typeName(text: string, fallback: string): string {
  const name = pascalCase(text) || fallback
  return /^\p{ID_Start}/u.test(name) ? name : `_${name}`
}

/**
 * The exported names of the root and the definitions; docs/schemas.md states the rule. It sorts, so that reordering a
 * file renames nothing. `rootTarget` is the definition that the root only points to, which may share the root's name.
 */
export function exportNames(
  stem: string,
  definitions: string[],
  rootTarget?: string,
): { root: string; definitions: Map<string, string> } {
  const scope = new Scope()
  const root = scope.claim(typeName(stem, 'Root'))
  const names = new Map<string, string>()
  const clashes: [string, string][] = []
  for (const definition of definitions.toSorted()) {
    const name = typeName(definition, 'Definition')
    if (definition === rootTarget && name === root) names.set(definition, root)
    else if (scope.has(name)) clashes.push([definition, name])
    else names.set(definition, scope.claim(name))
  }
  for (const [definition, name] of clashes) names.set(definition, scope.claim(name))
  return { root, definitions: names }
}

/** Where TypeScript looks for the types of a schema file: `user.jtd.json` gives `user.jtd.d.json.ts`. */
export function declarationPath(schemaPath: string): string {
  return schemaPath.replace(/(\.[^./\\]*)?$/, '.d$1.ts')
}
