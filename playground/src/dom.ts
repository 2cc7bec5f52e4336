export type Tone = 'good' | 'bad' | 'warning' | 'idle'

/** An element that index.html must have. */
export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  const found = document.getElementById(id)
  if (!found) throw new Error(`The page has no element with the id "${id}".`)
  return found as Found
}

/** Makes an element. A child that is a string is always text, never HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML'>>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties)
  made.append(...children)
  return made
}

/** Sets an `<output>`. Screen readers announce each change, so the same text is not written twice. */
export function setStatus(id: string, tone: Tone, text: string): void {
  const output = byId(id)
  output.dataset.tone = tone
  if (output.textContent !== text) output.textContent = text
}
