export { type Api, type BodyOf, defineApi, type Method, type ParamsOf, type QueryOf, type Route } from './api.ts'
export {
  createHandler,
  type Handler,
  type HandlerInput,
  type HandlerOptions,
  type HandlerReply,
  type Handlers,
  type RequestHandler,
} from './create-handler.ts'
export type { Problem } from './problem.ts'
export { type OpenApiDocument, type OpenApiOptions, toOpenApi } from './to-open-api.ts'
