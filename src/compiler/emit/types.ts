import { constraintsOf } from '../../../runtime/rules/constraints.ts'
import { defaultOf } from '../../../runtime/rules/defaults.ts'
import { isConverted } from '../../../runtime/schema/as.ts'
import type { Node, PropertiesNode, TypeNode } from '../../../runtime/schema/node.ts'
import { acceptsNull } from '../../../runtime/schema/resolve.ts'
import type { Entry, Model } from '../model.ts'
import type { Place } from '../schema-error.ts'
import { at, block, type Code, EMPTY, hanging, identifier, indent, join, js, lines } from './code.ts'
import { docComment } from './doc-comment.ts'
import { literal, propertyName } from './literal.ts'

const MAX_INLINE_CHOICES = 6

/** What parsing returns; the same with defaults optional, which is what may be written; and the JSON. */
type Side = 'output' | 'input' | 'json'

/** Writes schemas as TypeScript types. */
export class Types {
  readonly #model: Model
  readonly #side: Side
  readonly #names: Map<string, string> | undefined
  readonly #date: Code

  /** `names` has those of the side's types that differ from the output's. */
  constructor(model: Model, side: Side = 'output', names?: Map<string, string>) {
    this.#model = model
    this.#side = side
    this.#names = names
    this.#date = model.entries.some(({ name }) => name === 'Date') ? js`globalThis.Date` : js`Date`
  }

  /** An alias, since an interface has no implicit index signature and so fails a constraint such as "any JSON". */
  declaration(entry: Entry): Code {
    const { node, place } = entry
    const name = at(place, this.#nameOf(entry))
    return lines([docComment(node.jtd), js`export type ${name} =${this.#afterColon(node)};`])
  }

  /** The type with the space or line break that comes before it. */
  #afterColon(node: Node): Code {
    const choices = this.#choices(node)
    const tall = choices.length > MAX_INLINE_CHOICES || (hasBlocks(node) && choices.length > 1)
    return tall
      ? indent(choices.map((choice) => js`| ${choice}`))
      : js` ${choices.length > 1 ? join(choices, js` | `) : choices[0]}`
  }

  /** The members of the union that the node is; often just one. */
  #choices(node: Node): Code[] {
    const literals = literalsOf(node)
    const choices = literals ?? this.#nonNullChoices(node)
    if (literals ? acceptsNull(node) : saysNull(node)) choices.push(js`null`)
    return choices.length ? choices : [js`never`]
  }

  #nonNullChoices(node: Node): Code[] {
    switch (node.form) {
      case 'empty':
        return [js`unknown`]
      case 'ref':
        return [this.#nameOf(this.#model.named(node.name))]
      case 'type':
        return [this.#primitive(node)]
      case 'enum':
        return [...node.values].map((value) => js`${value}`)
      case 'elements': {
        const choices = this.#choices(node.item)
        return [choices.length > 1 ? js`(${join(choices, js` | `)})[]` : js`${choices[0]}[]`]
      }
      case 'values':
        // Not `Record`, which a definition may shadow and which cannot be recursive.
        return [js`{ [key: string]:${this.#afterColon(node.item)} }`]
      case 'properties':
        // `{}` would admit strings and numbers, and an index signature would hide typos.
        return [node.members.size ? block(this.#members(node)) : js`object`]
      case 'discriminator':
        return [...node.variants.values()].map((variant) => {
          const body = block(this.#members(variant, this.#model.placeOf(variant, node)))
          return node.variants.size > 1 ? hanging(body) : body
        })
      case 'union': {
        const all = node.parts.flatMap((part) => {
          const choices = literalsOf(part) ?? this.#nonNullChoices(part)
          return part.form === 'properties' && node.parts.length > 1 ? choices.map(hanging) : choices
        })
        // Two formats of string, say, are one type.
        return [...new Map(all.map((choice) => [choice.content, choice])).values()]
      }
    }
  }

  #nameOf({ name }: Entry): Code {
    return identifier(this.#names?.get(name) ?? name)
  }

  #primitive({ type, jtd }: TypeNode): Code {
    const as = this.#side === 'json' ? undefined : jtd.metadata?.as
    if (as) return as === 'Date' ? this.#date : as === 'bigint' ? js`bigint` : js`jtd.JsonNumber`
    return type === 'boolean' ? js`boolean` : type === 'string' || type === 'timestamp' ? js`string` : js`number`
  }

  /** A variant's tag carries the variant's own place and comment. */
  #members(object: PropertiesNode, variantPlace?: Place): Code[] {
    return [...object.members.values()].map((member) => {
      const { key, node } = member
      const required = member.required || (this.#side === 'output' && defaultOf(member) !== undefined)
      const isTag = key === object.tag
      const name = at(isTag ? variantPlace : this.#model.placeOf(node, object), propertyName(key))
      const comment = docComment((isTag ? object : node).jtd)
      const line = js`${name}${required ? EMPTY : js`?`}:${this.#afterColon(node)};`
      return comment ? lines([comment, line]) : line
    })
  }
}

/** Whether the node's own text must add `null`. A named type has its own. */
function saysNull(node: Node): boolean {
  if (node.form !== 'union') return node.nullable && node.form !== 'empty'
  return node.nullable || node.parts.some((part) => (literalsOf(part) ? acceptsNull(part) : saysNull(part)))
}

const hasBlocks = (node: Node): boolean =>
  node.form === 'union'
    ? node.parts.some((part) => part.form === 'properties' || hasBlocks(part))
    : node.form === 'discriminator'

/** The values that every `enum` rule allows, if the node has one of its own. */
function literalsOf(node: Node): Code[] | undefined {
  const enums = constraintsOf(node).flatMap((constraint) => (constraint.rule === 'enum' ? constraint : []))
  const own = enums.find(({ owner }) => owner === node)
  if (!own || isConverted(own.target)) return undefined
  return own.limit.filter((value) => enums.every(({ limit }) => limit.includes(value))).map((value) => literal(value))
}
