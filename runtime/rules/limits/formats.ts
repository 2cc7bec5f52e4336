// No pattern here can match a text in two ways, so each takes linear time.
import type { Format } from '../rules.ts'
import type { Rule } from './rule.ts'

const EMAIL =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@[a-z\d]+(?:-+[a-z\d]+)*(?:\.[a-z\d]+(?:-+[a-z\d]+)*)+$/i

/** RFC 5321's mailbox, without quoted names or address literals, and with a dot in its domain. */
export const isEmail = (text: string): boolean => EMAIL.test(text)

const UUID = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i

export const isUuid = (text: string): boolean => UUID.test(text)

const DATE = /^\d\d\d\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])$/

/** RFC 3339's full-date. Every month has 28 days, and `Date` carries a later one that does not exist into the next. */
export function isDate(text: string): boolean {
  if (!DATE.test(text)) return false
  const day = Number(text.slice(8))
  return day <= 28 || new Date(text).getUTCDate() === day
}

/** A scheme; then an authority of user, host and port, or none; then the path with its query, and a fragment. */
const URI =
  /^[a-z][a-z\d+.-]*:(?:\/\/(?:[\w.~!$&'()*+,;=:%-]*@)?(?:\[([^\]]*)\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?(?![^/?#])|(?!\/\/))[\w.~!$&'()*+,;=:@%/?-]*(?:#[\w.~!$&'()*+,;=:@%/?-]*)?$/i

const BAD_ESCAPE = /%(?![\da-f]{2})/i

const FUTURE_ADDRESS = /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i

const ENDING_IPV4 = /:(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/

/** RFC 3986's URI, which has a scheme and is all ASCII. */
export function isUri(text: string): boolean {
  const match = URI.exec(text)
  if (!match || BAD_ESCAPE.test(text)) return false
  const address = match[1]
  return address === undefined || FUTURE_ADDRESS.test(address) || isIpv6(address)
}

function isIpv6(address: string): boolean {
  const halves = address.replace(ENDING_IPV4, ':0:0').split('::')
  const groups = halves.flatMap((half) => (half ? half.split(':') : []))
  const isWhole = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8
  return isWhole && groups.every((group) => /^[\da-f]{1,4}$/i.test(group))
}

function formatRule(format: Format, isOfFormat: (text: string) => boolean, message: string): Rule {
  return ({ rule, limit }) =>
    rule === 'format' && limit === format ? { holds: (value) => isOfFormat(`${value}`), message } : undefined
}

export const emailRule: Rule = /* @__PURE__ */ formatRule('email', isEmail, 'Must be a valid email address')
export const uriRule: Rule = /* @__PURE__ */ formatRule('uri', isUri, 'Must be a full URL, such as https://example.com')
export const uuidRule: Rule = /* @__PURE__ */ formatRule('uuid', isUuid, 'Must be a valid UUID')
export const dateRule: Rule = /* @__PURE__ */ formatRule('date', isDate, 'Must be a valid date, such as 2026-01-31')
