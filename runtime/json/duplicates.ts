import { quote } from '../text/describe.ts'
import type { OnValue } from './read.ts'
import { JsonSyntaxError } from './syntax-error.ts'

/** For the reader's `onValue`: throws at a key that its object already has. */
export const refuseDuplicate: OnValue = (_place, _depth, key, parent, keyPlace) => {
  if (keyPlace && Object.hasOwn(parent as object, key as string)) {
    throw new JsonSyntaxError('duplicate_key', `The key ${quote(key as string)} is written twice`, keyPlace)
  }
}
