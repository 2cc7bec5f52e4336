import { parseJson, stringifyJson } from 'unplugin-jtd/runtime'
import { setStatus } from '../dom.ts'
import { createViewer } from '../editor/viewer.ts'

/** Returns a `fetch` that shows each exchange on the page. */
export function createShownFetch(): (url: string, init: RequestInit) => Promise<Response> {
  const show = createViewer('traffic', 'Last exchange', 'typescript')
  return async (url, init) => {
    const response = await fetch(url, init)
    const status = `${response.status} ${response.statusText}`
    const sent = section(`${init.method} ${url}`, String(init.body ?? ''))
    show(`${sent}\n\n${section(status, await response.clone().text())}`)
    setStatus('traffic-status', response.ok ? 'good' : 'bad', status)
    return response
  }
}

const section = (heading: string, body: string) => `// ${heading}\n${indent(body)}`.trimEnd()

function indent(body: string): string | undefined {
  try {
    return stringifyJson(parseJson(body, { numbers: 'text' }), { indent: 2 })
  } catch {
    return body
  }
}
