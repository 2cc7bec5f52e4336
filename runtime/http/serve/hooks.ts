import { MAX_ERROR_HOOK_MS } from '../../limits.ts'
import type { HandlerOptions } from './handler-types.ts'

/** Not `instanceof` alone, since hosts replace the global class with one of their own. */
export const isResponse = (value: unknown): value is Response =>
  value instanceof Response || {}.toString.call(value) === '[object Response]'

/** One that `fetch` gave is another server's, as from `onError: (error) => fetch(log)`, and is not meant for the caller. */
export const isOwnResponse = (value: unknown): value is Response => isResponse(value) && !value.url

/** The answer in what a hook returned, if it has one. */
export function answerOf(hook: string, returned: unknown): Response | undefined {
  if (isResponse(returned)) return returned
  // Passed over, a `{ status: 401 }` would let the caller in.
  if (typeof (returned as Response | undefined)?.status !== 'number') return undefined
  throw new TypeError(`${hook} returned an object with a status. To answer, it must return a Response`)
}

export function logError(error: unknown): void {
  console.error(error)
}

type ErrorHook = NonNullable<HandlerOptions['onError']>

/** Gives the hook's answer, if it has one in time. One that fails or hangs must neither hold the reply up nor lose the error. */
export function report(onError: ErrorHook, ...[error, where]: Parameters<ErrorHook>): Promise<Response | undefined> {
  const ask = async (): Promise<unknown> => {
    try {
      return await onError(error, where)
    } catch (thrown) {
      return isOwnResponse(thrown)
        ? thrown
        : logError(new AggregateError([error, thrown], 'onError failed while reporting an error'))
    }
  }
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve(undefined), MAX_ERROR_HOOK_MS)
    void ask().then((returned) => {
      clearTimeout(timer)
      resolve(isOwnResponse(returned) ? returned : undefined)
    })
  })
}
