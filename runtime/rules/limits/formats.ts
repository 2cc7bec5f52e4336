// No pattern here can match a text in two ways, so each takes linear time.
import type { Format } from '../rules.ts'
import type { Rule } from './rule.ts'

const EMAIL =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@[a-z\d]+(?:-+[a-z\d]+)*(?:\.[a-z\d]+(?:-+[a-z\d]+)*)+$/i

/** An engine's stack grows with each turn of a group. This is half as fast, but its lazy groups leave nothing there. */
const LONG_EMAIL =
  /^(?!\.)(?:(?!\.[.@])[\w!#$%&'*+/=?^`{|}~.-])+?@(?=[a-z\d][^.]*\.)(?:(?![.-]\.|\.-)[a-z\d.-])+?[a-z\d]$/i

/** As `isEmail`, for a text of at most `MAX_SHORT_TEXT` code points. */
export const isShortEmail = (text: string): boolean => EMAIL.test(text)

export const MAX_SHORT_TEXT = 10_000

/** RFC 5321's mailbox, without quoted names or address literals, and with a dot in its domain. */
export const isEmail = (text: string): boolean => (text.length > MAX_SHORT_TEXT ? LONG_EMAIL : EMAIL).test(text)

/** Written out digit by digit, it runs twice as fast as with counts. */
const UUID = /* @__PURE__ */ new RegExp(
  /* @__PURE__ */ '^xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx$'.replace(/x/g, '[\\dA-Fa-f]'),
)

export const isUuid = (text: string): boolean => UUID.test(text)

/** The calendar of `isTimestamp`. */
const DATE =
  /^(?:\d\d\d\d-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29)$/

/** RFC 3339's full-date. */
export const isDate = (text: string): boolean => DATE.test(text)

/** A scheme; then an authority of user, host and port, or none; then the path with its query, and a fragment. */
const URI =
  /^[a-z][a-z\d+.-]*:(?:\/\/(?:[\w.~!$&'()*+,;=:%-]*@)?(?:\[(?:v[\da-f]+\.[\w.~!$&'()*+,;=:-]+|([\da-f:.]{2,45}))\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?(?![^/?#])|(?!\/\/))[\w.~!$&'()*+,;=:@%/?-]*(?:#[\w.~!$&'()*+,;=:@%/?-]*)?$/i

const BAD_ESCAPE = /%(?![\da-f]{2})/i

/** RFC 3986's URI, which has a scheme and is all ASCII. */
export function isUri(text: string): boolean {
  const match = URI.exec(text)
  return !!match && !BAD_ESCAPE.test(text) && (!match[1] || isIpv6(match[1]))
}

const ENDING_IPV4 = /(?<=:)(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.\b|$)){4}$/

/** With each group as `0`: eight of them, or fewer around one `::`. */
const IPV6_OUTLINE = /^(?:0(?::0){7}|(?!(?::*0){8})(?:0(?::0)*)?::(?:0(?::0)*)?)$/

const isIpv6 = (address: string): boolean =>
  IPV6_OUTLINE.test(address.replace(ENDING_IPV4, '0:0').replace(/[\da-f]{1,4}/gi, '0'))

/** The test of each format. */
export const FORMATS: Record<Format, (text: string) => boolean> = {
  email: isEmail,
  uri: isUri,
  uuid: isUuid,
  date: isDate,
}

function formatRule(format: Format, isOfFormat: (text: string) => boolean, message: string): Rule {
  return ({ rule, limit }) =>
    rule === 'format' && limit === format ? { holds: (value) => isOfFormat(`${value}`), message } : undefined
}

export const emailRule: Rule = /* @__PURE__ */ formatRule('email', isEmail, 'Must be a valid email address')
export const uriRule: Rule = /* @__PURE__ */ formatRule('uri', isUri, 'Must be a full URL, such as https://example.com')
export const uuidRule: Rule = /* @__PURE__ */ formatRule('uuid', isUuid, 'Must be a valid UUID')
export const dateRule: Rule = /* @__PURE__ */ formatRule('date', isDate, 'Must be a valid date, such as 2026-01-31')
