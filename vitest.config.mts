import { defineConfig } from 'vitest/config';

/** These need emscripten, which `npm test` must not. */
const WEB = ['main/browser/engine.test.ts'];

export default defineConfig({
  test: {
    testTimeout: 120_000,
    projects: [
      { extends: true, test: { name: 'unit', include: ['{common,main}/**/*.test.ts'], exclude: WEB } },
      { extends: true, test: { name: 'web', include: WEB } },
    ],
  },
});
