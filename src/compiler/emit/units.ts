import { MAX_DATA_DEPTH } from '../../../runtime/limits.ts'
import { rulesOf } from '../../../runtime/rules/rules.ts'
import type { Container, Node } from '../../../runtime/schema/node.ts'
import type { Model } from '../model.ts'
import { pascalCase, type Scope } from '../names.ts'
import type { Place } from '../schema-error.ts'
import { type Code, identifier } from './code.ts'
import type { Imports } from './imports.ts'

/** Where a node is used: what to name its functions after, and where they map to. */
export interface Site {
  name: string
  place?: Place
}

/** An array or object that gets functions of its own. */
export interface Unit extends Site {
  node: Container
}

const MAX_NAME_LENGTH = 60

/** What the passes over one schema share: its arrays and objects with their names, and the top of the module. */
export class Units {
  readonly model: Model
  readonly scope: Scope
  readonly imports: Imports
  /** Only where data can outgrow the limit do functions count levels. */
  readonly countsDepth: boolean
  readonly declarations: Code[] = []
  readonly #units = new Map<Node, Unit>()
  /** Units that may be shared: by outline while one alone has it, and from then on by shape. */
  readonly #outlines = new Map<string, Unit | undefined>()
  readonly #shapes = new Map<string, Unit>()
  readonly #sites = new Map<Node, Site & { within: string }>()
  readonly #entries = new Map<Node, Site>()
  readonly #declared = new Map<unknown, Map<string, Code>>()

  constructor(model: Model, scope: Scope, imports: Imports) {
    this.model = model
    this.scope = scope
    this.imports = imports
    this.countsDepth = model.nestsDeeperThan(MAX_DATA_DEPTH)
    for (const entry of [model.root, ...model.definitions.values()]) this.#entries.set(entry.node, entry)
  }

  /** Nodes that read alike share a unit, except that the root and the definitions keep their own. */
  unitOf(node: Container, site: Site = { name: '' }): Unit {
    let unit = this.#units.get(node)
    if (unit) return unit
    const entry = this.#entries.get(node)
    unit = { node, name: entry?.name ?? this.#collectionName(node) ?? site.name, place: (entry ?? site).place }
    if (!entry) unit = this.#firstLike(unit)
    this.#units.set(node, unit)
    return unit
  }

  /** The first unit that reads like this one. A shape takes long to spell, so only those of one outline are compared. */
  #firstLike(unit: Unit): Unit {
    const outline = outlineOf(unit.node)
    if (!this.#outlines.has(outline)) {
      this.#outlines.set(outline, unit)
      return unit
    }
    const first = this.#outlines.get(outline)
    if (first) this.#shapes.set(shapeOf(first.node), first)
    this.#outlines.set(outline, undefined)
    const shape = shapeOf(unit.node)
    if (!this.#shapes.has(shape)) this.#shapes.set(shape, unit)
    return this.#shapes.get(shape) as Unit
  }

  /** A definition is named after itself, wherever it is used. */
  namedSite(node: Node, site: Site): Site {
    return this.#entries.get(node) ?? site
  }

  siteOf(part: Node, { node, name }: Unit): Site {
    // Each pass asks again.
    const known = this.#sites.get(part)
    if (known?.within === name) return known
    const full = name + suffixOf(part, node)
    const site = {
      name: full.length > MAX_NAME_LENGTH ? [...full].slice(0, MAX_NAME_LENGTH).join('') : full,
      place: this.model.placeOf(part, node),
      within: name,
    }
    this.#sites.set(part, site)
    return site
  }

  declare(source: unknown, name: string, declaration: (id: Code) => Code): Code {
    const ids = this.#declared.get(source) ?? new Map<string, Code>()
    let id = ids.get(name)
    if (!id) {
      id = identifier(this.scope.claim(name))
      this.#declared.set(source, ids.set(name, id))
      this.declarations.push(declaration(id))
    }
    return id
  }

  /** `StringArray` or `UserMap`: a name that fits wherever the function is shared. */
  #collectionName(node: Container): string | undefined {
    if (node.form !== 'elements' && node.form !== 'values') return undefined
    const { item } = node
    const name = item.form === 'ref' ? this.model.named(item.name).name : item.form === 'type' && pascalCase(item.type)
    return name ? name + (node.form === 'elements' ? 'Array' : 'Map') : undefined
  }
}

function suffixOf({ schemaPath }: Node, { form }: Container): string {
  if (form === 'elements' || form === 'values') return form === 'elements' ? 'Item' : 'Value'
  const key = schemaPath.at(-1) ?? ''
  return form === 'union' ? `Choice${Number(key) + 1}` : pascalCase(key)
}

/** Brief text that is the same for all nodes of one shape. */
function outlineOf(node: Node): string {
  switch (node.form) {
    case 'empty':
    case 'enum':
    case 'union':
      return node.form
    case 'type':
      return node.type
    case 'ref':
      return node.name
    case 'elements':
    case 'values':
      return `${node.form} ${outlineOf(node.item)}`
    case 'properties':
      return `${node.members.size} ${node.members.keys().next().value}`
    case 'discriminator':
      return node.tag
  }
}

/** Text that is the same for two arrays or objects only if one function can serve both. */
function shapeOf(node: Container): string {
  const { metadata, nullable: _, ...form } = node.jtd
  const tag = node.form === 'properties' && node.tag !== undefined && [node.tag, node.schemaPath.at(-1)]
  return JSON.stringify([tag, metadata?.as, node.form === 'union' && rulesOf(node.jtd).anyOf, form])
}
