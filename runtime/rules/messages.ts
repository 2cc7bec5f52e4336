// The `message` rule: a schema's own words for its issues.
import type { Node } from '../schema/node.ts'
import { resolve } from '../schema/resolve.ts'
import type { Wrap } from '../validate/interpreter.ts'
import type { Issue } from '../validate/issue.ts'
import type { Judge } from '../validate/run.ts'
import { ruledChainOf } from './constraints.ts'
import { type Message, rulesOf } from './rules.ts'

/** A node's messages, of which the later ones win, and the texts for those of its members that are missing. */
export type Wording = [messages: Message[], missing?: [key: string, text: string][]]

const messagesOf = (node: Node): Message[] =>
  ruledChainOf(node).flatMap<Message>(({ jtd }) => rulesOf(jtd).message ?? [])

function textFor(messages: Message[], { rule, code }: Pick<Issue, 'rule' | 'code'>): string | undefined {
  let text: string | undefined
  for (const message of messages) {
    text = typeof message === 'string' ? message : (message[rule ?? code] ?? message[code] ?? text)
  }
  return text
}

/** A missing property is the member's issue, though the object's judge finds it. */
export function wordingOf(node: Node): Wording | undefined {
  const messages = messagesOf(node)
  const byCode = messages.filter((message) => typeof message !== 'string')
  const target = messages.length ? resolve(node) : node
  const missing = (target.form === 'properties' ? [...target.members.values()] : []).flatMap((member) => {
    const text = member.required && textFor([...byCode, ...messagesOf(member.node)], { code: 'missing_property' })
    return text ? [[member.key, text] as [string, string]] : []
  })
  if (missing.length) return [messages, missing]
  return messages.length ? [messages] : undefined
}

/** The judge, with the issues that lie at its own value reworded. */
export function reworded(judge: Judge, messages: Message[], missing?: Wording[1]): Judge {
  const textsForMissing = new Map<unknown, string>(missing)
  return (value, run, key) => {
    const start = run.issues.length
    const depth = run.path.length + (key === undefined ? 0 : 1)
    const goesOn = judge(value, run, key)
    for (let index = start; index < run.issues.length; index++) {
      const issue = run.issues[index]
      const { code, path } = issue
      // These are placed at a key, but are about the object.
      const isAboutKey = code === 'missing_property' || code === 'unknown_property' || code === 'invalid_tag'
      if (path.length !== (isAboutKey ? depth + 1 : depth)) continue
      const isMissingMember = code === 'missing_property' && !issue.expected
      issue.message = (isMissingMember ? textsForMissing.get(path[depth]) : textFor(messages, issue)) ?? issue.message
    }
    return goesOn
  }
}

export const wordingIssues: Wrap = (judge, node) => {
  const wording = wordingOf(node)
  return wording ? reworded(judge, ...wording) : judge
}
