import { defineConfig } from 'vitest/config';

export default defineConfig({ test: { include: ['{common,main}/**/*.test.ts'], testTimeout: 120_000 } });
