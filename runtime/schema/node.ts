// The one model of a schema, for the compiler, the runtime and the commands. A `switch` on `form` that returns from each
// case, with no default, is kept whole by the type checker.
import type { Visit } from '../convert/map-parts.ts'
import type { JudgeOf } from '../validate/interpreter.ts'
import type { Judge } from '../validate/run.ts'
import type { Jtd, JtdType } from './jtd.ts'

export interface Written {
  /** The plain schema that the node stands for, with its metadata. */
  jtd: Jtd
  nullable: boolean
  /** From the root to `jtd`. */
  schemaPath: string[]
}

export interface EmptyNode extends Written {
  form: 'empty'
}

export interface TypeNode extends Written {
  form: 'type'
  type: JtdType
}

export interface EnumNode extends Written {
  form: 'enum'
  values: Set<string>
}

export interface ElementsNode extends Written {
  form: 'elements'
  item: Node
}

export interface ValuesNode extends Written {
  form: 'values'
  item: Node
}

export interface Member {
  key: string
  node: Node
  required: boolean
  /** Its place among the members. */
  index: number
}

export interface PropertiesNode extends Written {
  form: 'properties'
  /** A variant's tag, then the required members, then the optional ones. */
  members: Map<string, Member>
  /** Whether unknown keys are allowed. */
  open: boolean
  /** In a variant: the discriminator's key, which is a member like any other, with one allowed value. */
  tag?: string
}

export interface DiscriminatorNode extends Written {
  form: 'discriminator'
  tag: string
  variants: Map<string, PropertiesNode>
}

/** The empty form with an `anyOf` rule. It brings its own ways to be judged and mapped, so that only its users carry them. */
export interface UnionNode extends Written {
  form: 'union'
  /** The members, as they are written. */
  parts: Node[]
  /** The same, with those of any union among them in its place, each once. */
  choices: () => Node[]
  judge: (judgeOf: JudgeOf) => Judge
  /**
   * Visits the value as the first choice that accepts it. Failing that, or from the start if `inOrder`, it is the first
   * that accepts what its visit gives.
   */
  map: (value: unknown, depth: number, visit: Visit, inOrder?: boolean) => unknown
}

export interface RefNode extends Written {
  form: 'ref'
  name: string
  definitions: Definitions
  /** Where its chain of refs ends, once `resolve` has followed it. */
  end?: { target: Concrete | undefined; nullable: boolean }
}

/** Gives the node of a definition, the same one each time. */
export type Definitions = (name: string) => Node

export type Leaf = EmptyNode | TypeNode | EnumNode

export type Container = ElementsNode | ValuesNode | PropertiesNode | DiscriminatorNode | UnionNode

/** What a ref comes to. */
export type Concrete = Leaf | Container

export type Node = Concrete | RefNode

/** Whether the node neither holds nor names another. */
export function isLeaf(node: Node): node is Leaf {
  switch (node.form) {
    case 'empty':
    case 'type':
    case 'enum':
      return true
    case 'elements':
    case 'values':
    case 'properties':
    case 'discriminator':
    case 'union':
    case 'ref':
      return false
  }
}
