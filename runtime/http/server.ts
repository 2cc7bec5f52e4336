export * from './contract.ts'
export { type OpenApiDocument, type OpenApiOptions, toOpenApi } from './open-api/to-open-api.ts'
export { createHandler } from './serve/create-handler.ts'
export type {
  Handler,
  HandlerInput,
  HandlerOptions,
  HandlerReply,
  Handlers,
  HookInput,
  RequestHandler,
} from './serve/handler-types.ts'
