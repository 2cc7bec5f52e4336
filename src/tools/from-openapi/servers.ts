import type { Source } from '../from-json-schema/source.ts'
import { type Context, textAt } from './context.ts'
import type { Operation } from './operations.ts'

/** The URLs of an object's `servers`, with their variables' defaults. */
export function serversOf(owner: Source): string[] {
  return owner.at('servers').children.flatMap((server) => {
    const fill = (variable: string, name: string) => textAt(server.at('variables').at(name).at('default')) ?? variable
    return textAt(server.at('url'))?.replace(/\{([^{}]*)\}/g, fill) ?? []
  })
}

/** The operation's servers, unless the document's first is among them. */
export function ownServers({ source, item, template }: Operation, { losses }: Context): string[] {
  const owner = [source, item].find((owner) => owner.at('servers').children.length)
  if (!owner) return []
  const [usual] = serversOf(template.parent?.parent as Source)
  const servers = serversOf(owner)
  if (servers.includes(usual)) return []
  losses.add(owner.at('servers'), 'The operation has a server of its own. Call it through a client with that baseUrl')
  return servers
}

/** A line for each way to send credentials. */
export function credentialsOf(root: Source, context: Context): string[] {
  const schemes = root.at('components').at('securitySchemes').children
  const lines = schemes.flatMap((entry) => {
    const scheme = context.follow(entry) ?? entry
    const [type, name, location] = ['type', 'name', 'in'].map((key) => textAt(scheme.at(key)))
    if (type === 'apiKey') return `${name} in ${location === 'query' ? 'the query' : `a ${location}`}`
    if (type === 'mutualTLS') return 'a client certificate'
    return `Authorization: ${textAt(scheme.at('scheme'))?.replace(/^./, (first) => first.toUpperCase()) ?? 'Bearer'} …`
  })
  return [...new Set(lines)]
}
