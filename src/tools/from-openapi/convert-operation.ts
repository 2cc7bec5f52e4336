import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { pascalCase, type Scope } from '../../compiler/names.ts'
import { convertBody } from './body.ts'
import { type Context, textAt } from './context.ts'
import { type Field, recordOf } from './forms.ts'
import { convertHeaders } from './headers.ts'
import type { Operation } from './operations.ts'
import { parametersOf } from './parameters.ts'
import { convertPath } from './path.ts'
import { convertQuery } from './query.ts'
import { convertReplies } from './replies.ts'
import type { Route } from './route.ts'
import { ownServers } from './servers.ts'

/** The operation's route, and a second if it can also reply with a stream. `names` has those of all routes. */
export function convertOperation(operation: Operation & { name: string }, names: Scope, context: Context): Route[] {
  const { name, source, item, template, method, tags } = operation
  const stem = pascalCase(name)
  const named = (part: string, jtd: Jtd | false | undefined) =>
    jtd ? context.named('request', stem + part, jtd) : undefined
  const parameters = parametersOf(operation, context)
  const within = (wanted: string) => parameters.filter(({ location }) => location === wanted)
  const path = convertPath(template, within('path'), context)
  const query = convertQuery(within('query'), path.query, context)
  const headers = convertHeaders(within('header'), context)
  const callbacks = source.at('callbacks')
  if (callbacks.children.length) context.losses.add(callbacks, 'Callbacks and webhooks are left out')
  const body = convertBody(operation, `${stem}Body`, context)
  const { responses, streams } = convertReplies(operation, stem, context)
  const route: Route = {
    name,
    method,
    path: path.label ? `${path.text}#${path.label}` : path.text,
    params: named('Params', !path.params.every(isBareString) && recordOf(path.params)),
    query: named('Query', query.jtd),
    queryStyles: query.styles,
    headers: named('Headers', headers.length > 0 && recordOf(headers)),
    body,
    responses,
    summary: textAt(source.at('summary')) ?? textAt(item.at('summary')),
    description: textAt(source.at('description')) ?? textAt(item.at('description')),
    tags,
    deprecated: source.at('deprecated').value === true,
    servers: ownServers(operation, context),
  }
  if (!streams.size) return [route]
  const twin = { name: names.claim(`${name}Stream`), path: `${path.text}#stream` }
  return [route, { ...route, ...twin, responses: new Map([...responses, ...streams]) }]
}

/** That is what a parameter is without `params`. */
const isBareString = ({ jtd }: Field): boolean => jtd.type === 'string' && Object.keys(jtd).length === 1

/** Gives a label to each route that has the method and path of an earlier one. */
export function labelTwins(routes: Route[]): void {
  const taken = new Set<string>()
  const addressOf = ({ method, path }: Route): string => `${method} ${path.replace(/\{[^}]*\}/g, '{}')}`
  for (const route of routes) {
    const bare = route.path.split('#')[0]
    for (let count = 2; taken.has(addressOf(route)); count++) route.path = `${bare}#${count}`
    taken.add(addressOf(route))
  }
}
