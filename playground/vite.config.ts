import jtd from 'unplugin-jtd/vite'
import { defineConfig } from 'vite'
import { localApi } from './local-api.ts'

// Scripts come only from this origin, so there is no eval. CodeMirror writes its own styles into the page.
const policy = "default-src 'self'; style-src 'self' 'unsafe-inline'; object-src 'none'; base-uri 'none'"

export default defineConfig({
  plugins: [jtd({ include: 'src/**/*.jtd.json' }), localApi()],
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1', headers: { 'Content-Security-Policy': policy } },
  // Two editor languages and the compiler, served from the same machine.
  build: { chunkSizeWarningLimit: 800 },
})
