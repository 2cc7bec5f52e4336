import { once } from 'node:events'
import { onTestFinished } from 'vitest'

/** Has a Node server listen on a free loopback port until the test ends, and returns its URL. */
export async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    server.close()
    server.closeAllConnections()
  })
  return `http://127.0.0.1:${server.address().port}`
}
