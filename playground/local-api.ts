import { join } from 'node:path'
import { getRequestListener } from '@hono/node-server'
import jtd from 'unplugin-jtd/vite'
import { type Plugin, type PreviewServer, runnerImport, type ViteDevServer } from 'vite'

type Server = typeof import('./src/bookings/server.ts')

/** Serves the bookings API under `/api`, in both `vite` and `vite preview`. */
export function localApi(): Plugin {
  return { name: 'local-api', configureServer: mount, configurePreviewServer: mount }
}

async function mount({ config: { root }, middlewares }: ViteDevServer | PreviewServer): Promise<void> {
  // Plugins do not apply to what a Vite config imports, and the server imports a schema.
  const { module } = await runnerImport<Server>(join(root, 'src/bookings/server.ts'), {
    root,
    plugins: [jtd({ dts: false })],
  })
  middlewares.use('/api', getRequestListener(module.handle, { overrideGlobalObjects: false }))
}
