/** The bytes of a body, or undefined as soon as they pass the limit. */
export async function readBody(message: Body, limit: number): Promise<Uint8Array | undefined> {
  const reader = message.body?.getReader()
  if (!reader) {
    // Either there is no body, or this `fetch` has no streams, as in React Native.
    const bytes = new Uint8Array(await message.arrayBuffer())
    return bytes.length > limit ? undefined : bytes
  }
  const chunks: Uint8Array[] = []
  let length = 0
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value)
    length += next.value.length
    // Not awaited: a cloned body is cancelled only when its twin is too.
    if (length > limit) return void reader.cancel().catch(() => {})
  }
  const bytes = new Uint8Array(length)
  length = 0
  for (const chunk of chunks) {
    bytes.set(chunk, length)
    length += chunk.length
  }
  return bytes
}
