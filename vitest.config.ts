import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    exclude: ['**/node_modules/**', '**/fixtures/**', 'test/hosts/matrix/**'],
    // Many tests run real bundlers, compilers and browsers.
    testTimeout: 120_000,
    hookTimeout: 180_000,
    projects: [
      { extends: true, test: { name: 'main', include: ['test/**/*.test.ts'], exclude: ['test/limits/**'] } },
      {
        extends: true,
        // Each file runs in a child process with a small heap.
        test: {
          name: 'limits',
          include: ['test/limits/*.test.ts'],
          pool: 'forks',
          execArgv: ['--max-old-space-size=256'],
        },
      },
    ],
  },
})
