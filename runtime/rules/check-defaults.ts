// Each `default` is parsed as the property's value would be.
import { isJsonNumber } from '../json/is-json-number.ts'
import type { JsonObject } from '../json/objects.ts'
import { MaxDepthExceededError } from '../max-depth-error.ts'
import { interpretedChecker, interpretedReader } from '../members/interpreted.ts'
import { type Fault, fault } from '../schema/check-schema.ts'
import type { Jtd } from '../schema/jtd.ts'
import { type Issue, issueLine, type Outcome } from '../validate/issue.ts'
import { nonJsonIssues } from '../validate/non-json-issues.ts'
import { lostDigitsFault } from './check-placement.ts'
import type { Extended } from './extend.ts'
import type { Origin } from './origin.ts'
import { rulesOf } from './rules.ts'
import { pathToRule, type Site } from './sites.ts'

export function checkDefaults(ruled: Site[], { schema, copies }: Extended, origin: Origin): void {
  const sites = ruled.filter(({ jtd }) => rulesOf(jtd).default !== undefined)
  if (!sites.length) return
  for (const site of sites) {
    const [issue] = nonJsonIssues(rulesOf(site.jtd).default)
    if (issue) origin.refuse(invalid(site, issue))
  }
  // One schema has them all as its properties, so that the definitions are lowered once.
  const properties = sites.map(({ jtd }, index) => [index, withoutDefault(copies.get(jtd) ?? jtd)])
  const read = readerOf({ definitions: schema.definitions, optionalProperties: Object.fromEntries(properties) })
  let echo: Fault | undefined
  for (const [index, site] of sites.entries()) {
    const rules = rulesOf(site.jtd)
    const outcome = read({ [index]: rules.default })
    const first = outcome?.issues?.[0]
    if (!outcome || first?.code === 'too_deep') {
      const reason = 'The default never ends: filling it in calls for a default again'
      origin.refuse({ ...fault('invalid_default', reason, ...pathToRule(site, 'default')), fix: 'Remove it.' })
    }
    const issue = first && { ...first, path: first.path.slice(1), instancePath: first.instancePath.slice(1) }
    const isAtStake = (path: string[]): boolean => {
      if (issue) return issue.code === 'invalid_conversion' && `${issue.instancePath}` === `${path}`
      const parsed = valueAt(outcome.value, [`${index}`, ...path])
      return typeof parsed === 'bigint' || isJsonNumber(parsed)
    }
    for (const [digits, path] of lostIn(rules, 'default', [], origin)) {
      if (isAtStake(path)) origin.refuse(lostDigitsFault(digits, pathToRule(site, 'default', ...path)))
    }
    if (!issue) continue
    // An issue in a part that is not written here lies with the default that filled it in.
    if (valueAt(rules.default, issue.instancePath) !== undefined) origin.refuse(invalid(site, issue))
    echo ??= invalid(site, { ...issue, instancePath: [] })
  }
  if (echo) origin.refuse(echo)
}

const invalid = (site: Site, issue: Issue): Fault =>
  fault(
    'invalid_default',
    `The default is not valid: ${issueLine(issue)}`,
    ...pathToRule(site, 'default', ...issue.instancePath),
  )

const valueAt = (root: unknown, path: string[]): unknown =>
  path.reduce((value, key) => (value as JsonObject | undefined)?.[key], root)

function withoutDefault(jtd: Jtd): Jtd {
  // The author's `message` is for those who fill in a form, and would hide the cause here.
  const { default: _default, message: _message, ...rules } = rulesOf(jtd)
  return { ...jtd, metadata: { ...jtd.metadata, rules } }
}

/** The reader gives undefined for a value that grows without end. */
function readerOf(schema: Jtd): (value: unknown) => Outcome | undefined {
  const read = interpretedReader(interpretedChecker(schema))
  return (value) => {
    try {
      return read(value)
    } catch (error) {
      if (error instanceof MaxDepthExceededError) return undefined
      throw error
    }
  }
}

/** The numbers in a member that a double does not hold, each with its path. */
function lostIn(parent: object, key: string, path: string[], origin: Origin): [digits: string, path: string[]][] {
  const digits = origin.lostDigits?.(parent, key)
  if (digits) return [[digits, path]]
  const value = (parent as JsonObject)[key]
  if (typeof value !== 'object' || !value) return []
  return Object.keys(value).flatMap((inner) => lostIn(value, inner, [...path, inner], origin))
}
