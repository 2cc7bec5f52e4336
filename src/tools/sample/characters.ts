const LAST_CODE_POINT = 0x10ffff
/** Where a class has no printable ASCII, this many of its characters are sought. */
const ENOUGH = 32

const PRINTABLE = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index))

const known = new Map<string, { plain: string[]; all: string[] }>()

/** Some characters of a class such as `[a-f]` or `\p{L}`: letters and digits if it has any, unless `varied`. */
export function charactersOf(source: string, varied: boolean): string[] {
  let found = known.get(source)
  if (!found) {
    const pattern = new RegExp(source, 'u')
    const printable = PRINTABLE.filter((character) => pattern.test(character))
    found = {
      plain: printable.filter((one) => /[a-z\d]/i.test(one)),
      all: printable.length ? printable : seek(pattern),
    }
    known.set(source, found)
  }
  return varied || !found.plain.length ? found.all : found.plain
}

function seek(pattern: RegExp): string[] {
  const found: string[] = []
  for (let code = 0; code <= LAST_CODE_POINT && found.length < ENOUGH; code++) {
    const character = String.fromCodePoint(code)
    const isSurrogate = code >= 0xd800 && code <= 0xdfff
    if (!isSurrogate && pattern.test(character)) found.push(character)
  }
  return found
}
