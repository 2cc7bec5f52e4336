export { type Api, type BodyOf, defineApi, type Method, type ParamsOf, type QueryOf, type Route } from './api.ts'
export {
  type CallInput,
  type CallOptions,
  type Client,
  type ClientOptions,
  createClient,
  type Reply,
} from './create-client.ts'
export {
  ApiError,
  InvalidReplyError,
  InvalidRequestError,
  NetworkError,
  NonJsonReplyError,
  ReplyTooLargeError,
  UndeclaredStatusError,
} from './errors.ts'
export type { Problem } from './problem.ts'
