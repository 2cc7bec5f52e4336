import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    dir: 'test/hosts/matrix',
    globalSetup: 'test/hosts/matrix/install.ts',
    env: { NEXT_TELEMETRY_DISABLED: '1', NEXT_IGNORE_INCORRECT_LOCKFILE: '1', DO_NOT_TRACK: '1' },
    testTimeout: 300_000,
    hookTimeout: 180_000,
  },
})
