import { quote } from './describe.ts'
import { nearest } from './nearest.ts'

/** A question that names the candidate which `word` most likely misspells, if any is close. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const match = nearest(word, candidates)
  return match === undefined ? undefined : `Did you mean ${quote(match)}?`
}
