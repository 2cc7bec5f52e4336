export type { CallInput, CallOptions, Client, ClientOptions, Reply } from './call/client-types.ts'
export { createClient } from './call/create-client.ts'
export {
  ApiError,
  InvalidReplyError,
  InvalidRequestError,
  NetworkError,
  NonJsonReplyError,
  ReplyTooLargeError,
  UndeclaredStatusError,
} from './call/errors.ts'
export * from './contract.ts'
