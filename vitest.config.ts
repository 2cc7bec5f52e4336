import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['**/node_modules/**', '**/fixtures/**', 'test/hosts/matrix/**'],
    // Many tests run real bundlers, compilers and browsers.
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
})
