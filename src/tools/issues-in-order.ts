import { isObject, type JsonObject } from '../../runtime/json/objects.ts'
import { readingWraps } from '../../runtime/members/interpreted.ts'
import type { DiscriminatorNode, Node, PropertiesNode } from '../../runtime/schema/node.ts'
import { acceptsNull, resolve } from '../../runtime/schema/resolve.ts'
import { createJudgeOf } from '../../runtime/validate/interpreter.ts'
import type { Issue } from '../../runtime/validate/issue.ts'
import { limitNesting } from '../../runtime/validate/nesting.ts'
import { reportMissing, reportTag, reportUnknown } from '../../runtime/validate/report.ts'
import { issuesBy, type Judge, type Run } from '../../runtime/validate/run.ts'
import { outlineOf } from './outline.ts'

/** Reports the issues that lie at one member of a value, and gives the way into that member, if it has one. */
type Enter = (key: string | number) => Enter | undefined

interface LevelRun extends Run {
  /** Stands in for the judge of an array's or object's form. */
  report?: () => void
}

const WRAPS = readingWraps()
const judgeOf = createJudgeOf([...WRAPS, limitNesting])
const wholeJudges = new WeakMap<Node, Judge>()
const levelJudges = new WeakMap<Node, Judge>()

/**
 * The issues that `validate` finds in JSON text, with their positions and in their order. Each is made only when it is
 * asked for, where the interpreter has to gather them all.
 */
export function* issuesInOrder(
  root: Node,
  text: string,
  parse: (text: string) => unknown = JSON.parse,
): Generator<Issue> {
  const run: Run = { issues: [], path: [], room: Infinity }
  const open: (Enter | undefined)[] = []
  for (const { depth, key, line, column } of outlineOf(text)) {
    if (depth) run.path.length = depth - 1
    open[depth] = depth ? open[depth - 1]?.(key) : judgeLevel(root, parse(text), run)
    for (const issue of run.issues.splice(0)) yield Object.assign(issue, { line, column })
  }
}

/** Reports the issues that lie at the value itself. */
function judgeLevel(written: Node, value: unknown, run: Run): Enter | undefined {
  if (value === null && acceptsNull(written)) return undefined
  const node = resolve(written)
  if ((node.form === 'elements' && Array.isArray(value)) || (node.form === 'values' && isObject(value))) {
    withRules([node, written], value, run)
    return (key) => judgeMember(node.item, value as JsonObject, key, run)
  }
  if (node.form === 'properties' && isObject(value)) return judgeObject(node, [node, written], value, run)
  if (node.form === 'discriminator' && isObject(value)) return judgeTagged(node, written, value, run)
  // What is left is a leaf, is of the wrong type, or is a union, whose choice depends on all of the value.
  if (!wholeJudges.has(written)) wholeJudges.set(written, judgeOf(written))
  return handOut(issuesBy(wholeJudges.get(written) as Judge)(value, Infinity), 0, [...run.path], run)
}

/** Has `report` add issues, within the rules and messages of some nodes, of which the first is the innermost. */
function withRules(nodes: Node[], value: unknown, run: LevelRun, report?: () => void): void {
  const outer = nodes.at(-1) as Node
  const rest = nodes.filter((node) => node !== outer)
  if (!levelJudges.has(outer))
    levelJudges.set(
      outer,
      WRAPS.reduce((judge, wrap) => wrap(judge, outer), reportLevel),
    )
  run.report = rest.length ? () => withRules(rest, value, run, report) : report
  levelJudges.get(outer)?.(value, run)
}

const reportLevel: Judge = (_value, run: LevelRun) => {
  run.report?.()
  return true
}

/** Reports those of a value's issues that lie `depth` levels inside it, and the others as their places are entered. */
function handOut(issues: Issue[], depth: number, base: Issue['path'], run: Run): Enter | undefined {
  const deeper = new Map<string, Issue[]>()
  for (const issue of issues) {
    const key = issue.instancePath.at(depth)
    const placed = { path: [...base, ...issue.path], instancePath: [...base.map(String), ...issue.instancePath] }
    if (key === undefined) run.issues.push({ ...issue, ...placed })
    else if (!deeper.get(key)?.push(issue)) deeper.set(key, [issue])
  }
  return deeper.size ? (key) => handOut(deeper.get(`${key}`) ?? [], depth + 1, base, run) : undefined
}

function judgeMember(node: Node, parent: JsonObject, key: string | number, run: Run): Enter | undefined {
  run.path.push(key)
  return judgeLevel(node, parent[key], run)
}

function judgeObject({ members, open, schemaPath }: PropertiesNode, nodes: Node[], value: JsonObject, run: Run): Enter {
  withRules(nodes, value, run, () => {
    for (const { key, node, required } of members.values()) {
      if (required && !Object.hasOwn(value, key)) reportMissing(run, [...node.schemaPath], key)
    }
  })
  let names: string[] | undefined
  return (key) => {
    const member = members.get(`${key}`)
    if (member) return judgeMember(member.node, value, key, run)
    names ??= [...members.keys()]
    if (!open) withRules(nodes, value, run, () => reportUnknown(run, [...schemaPath], names as string[], `${key}`))
    return undefined
  }
}

function judgeTagged(node: DiscriminatorNode, written: Node, value: JsonObject, run: Run): Enter {
  const { tag, variants, schemaPath } = node
  const name = Object.hasOwn(value, tag) ? value[tag] : undefined
  const variant = variants.get(name as string)
  if (variant) return judgeObject(variant, [variant, node, written], value, run)
  const report = (): void =>
    withRules([node, written], value, run, () => reportTag(run, [...schemaPath], [...variants.keys()], name, tag))
  if (name === undefined) report()
  return (key) => {
    if (key === tag) report()
    return undefined
  }
}
