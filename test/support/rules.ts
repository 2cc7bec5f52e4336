/** A schema with rules. */
export const ruled = (schema, rules) => ({ ...schema, metadata: { ...schema.metadata, rules } })

export const text = (rules) => ruled({ type: 'string' }, rules)

export const number = (rules) => ruled({ type: 'float64' }, rules)

export const anyOf = (...choices) => ruled({}, { anyOf: choices })

export const as = (type, name) => ({ type, metadata: { as: name } })

/** Each issue as `path: rule or code`. */
export const brief = (issues) => issues.map(({ path, rule, code }) => `${path.join('.')}: ${rule ?? code}`)
