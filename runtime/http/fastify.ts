import type { FastifyInstance, FastifyPluginAsync, FastifyTypeProvider, RouteOptions } from 'fastify'
import { watchParsers } from './adapters/fastify-body.ts'
import { formatted, shareCompilers } from './adapters/fastify-compilers.ts'
import { applyContract, contractOf } from './adapters/fastify-contract.ts'
import { describeAll } from './adapters/fastify-describe.ts'
import { noteThrown } from './adapters/fastify-error-reply.ts'
import { answerProblems } from './adapters/fastify-errors.ts'
import { skipReadBodies } from './adapters/fastify-format-body.ts'
import { addErrorHandler, childrenOf, controllerOf, parsersOf } from './adapters/fastify-internals.ts'
import { hasSchemaObject, mapSchemaObjects } from './adapters/fastify-schemas.ts'

export { serializerCompiler, validatorCompiler } from './adapters/fastify-compilers.ts'
export { problemOf } from './adapters/fastify-errors.ts'
export { fromRoute, type RouteOptionsOf } from './adapters/fastify-route.ts'
export type { Problem } from './problem.ts'

type Typed<T> = { parse: (value: unknown) => T }

type Parsed<S> = S extends Typed<infer T> ? T : S extends null ? undefined : unknown

/** For `withTypeProvider`: types requests and replies from a route's schemas. */
export interface JtdTypeProvider extends FastifyTypeProvider {
  readonly validator: Parsed<this['schema']>
  readonly serializer: Parsed<this['schema']>
}

export interface JtdPluginOptions {
  /** `false` leaves errors to your own handler, which can call `problemOf`. */
  errorHandler?: boolean
}

/** The controllers and parsers that are set up, however often the plugin is registered above them. */
const adopted = /* @__PURE__ */ new WeakSet<object>()

function adopt(scope: FastifyInstance): void {
  const [controller, parsers] = [controllerOf(scope), parsersOf(scope)]
  if (!adopted.has(controller)) shareCompilers(scope)
  if (!adopted.has(parsers)) {
    watchParsers(parsers)
    skipReadBodies(parsers)
  }
  adopted.add(controller).add(parsers)
}

function adoptAll(scope: FastifyInstance): void {
  adopt(scope)
  for (const child of childrenOf(scope)) adoptAll(child)
}

function onRoute(this: FastifyInstance, route: RouteOptions): void {
  const contract = contractOf(route.schema)
  if (!route.schema || !(contract || hasSchemaObject(route.schema))) return
  // `setSchemaController` may have given the scope a new controller.
  adopt(this)
  if (contract) applyContract(this, route, contract)
  else route.schema = describeAll(route.schema)
  if (route.schemaErrorFormatter) mapSchemaObjects(route.schema, (schema) => formatted.add(schema))
}

const plugin: FastifyPluginAsync<JtdPluginOptions> = async (app, { errorHandler = true }) => {
  adoptAll(app)
  app.addHook('onRegister', adopt)
  app.addHook('onRoute', onRoute)
  app.addHook('onError', (_request, _reply, error, done) => {
    noteThrown(error)
    done()
  })
  if (errorHandler) addErrorHandler(app, answerProblems)
}

/** A plugin that has routes take schema objects beside their other schemas, and answers bad requests with problem JSON. */
export const jtd: FastifyPluginAsync<JtdPluginOptions> = /* @__PURE__ */ Object.assign(plugin, {
  // It applies to the scope that registers it, not to a new one.
  [Symbol.for('skip-override')]: true,
  [Symbol.for('fastify.display-name')]: 'unplugin-jtd',
  [Symbol.for('plugin-meta')]: { name: 'unplugin-jtd', fastify: '>=4.29.0' },
})
