import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { relativePath, Scope } from '../../compiler/names.ts'
import { Converter, type ConverterOptions } from '../from-json-schema/converter.ts'
import type { SchemaDocument } from '../from-json-schema/source.ts'
import { checkVersion } from './check-version.ts'
import { Context, textAt } from './context.ts'
import { convertOperation, labelTwins } from './convert-operation.ts'
import { gatherDefinitions } from './definitions.ts'
import { type Loss, Losses } from './losses.ts'
import { findOperations, pickOperations } from './operations.ts'
import { type Route, type Use, usesOf } from './route.ts'
import { nameOperations } from './route-names.ts'
import { credentialsOf, serversOf } from './servers.ts'

export interface OpenApiOptions extends Omit<ConverterOptions, 'isForApi'> {
  /** For messages. */
  file: string
  /** Tags and operation ids. Without any, all operations are converted. */
  only?: string[]
}

/** A document as routes and their schemas. */
export interface Contract {
  title: string
  servers: string[]
  credentials: string[]
  routes: Route[]
  /** How many operations could not become routes. */
  leftOut: number
  definitions: Record<string, Jtd>
  /** The definition for each schema of a route. */
  names: Map<Use, string>
  losses: Loss[]
}

/** Converts an OpenAPI 3 document, or throws if it is none. It does no I/O. */
export function fromOpenApi(document: SchemaDocument, { file, only = [], ...options }: OpenApiOptions): Contract {
  checkVersion(document.value, file)
  const converter = new Converter({ ...options, isForApi: true })
  const losses = new Losses((uri) => (uri === document.uri ? '' : relativePath(document.uri, uri)))
  const context = new Context(converter, losses)
  const root = converter.open(document)

  const { operations, leftOut } = findOperations(root, context)
  if (!operations.length) {
    const cause = losses.all.map(({ message, places }) => ` ${message} (${places[0]}).`).at(0) ?? ''
    throw new Error(`${file} has no operations under "paths".${cause} For its schemas alone, use --from json-schema.`)
  }
  // All are named first, so that `only` renames none.
  const named = nameOperations(operations)
  const names = new Scope(new Set(named.map(({ name }) => name)))
  const picked = only.length ? pickOperations(named, only) : named
  const routes = picked.flatMap((operation) => convertOperation(operation, names, context))
  labelTwins(routes)
  const webhooks = root.at('webhooks')
  if (webhooks.children.length && !only.length) losses.add(webhooks, 'Callbacks and webhooks are left out')

  const credentials = credentialsOf(root, context)
  for (const warning of converter.finish().warnings) losses.addWarning(warning)
  const info = context.follow(root.at('info')) ?? root
  return {
    title: [textAt(info.at('title')) ?? 'API', textAt(info.at('version'))].join(' ').trim(),
    servers: serversOf(root),
    credentials,
    routes,
    leftOut: only.length ? 0 : leftOut,
    ...gatherDefinitions(routes.flatMap(usesOf), converter),
    losses: losses.all,
  }
}
