import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

// What each folder of main/ may import, besides itself and common/. Data flows one way, from the top down.
const LAYERS = {
  engine: [],
  formats: ['engine'],
  kernel: ['engine'],
  lab: ['engine'],
  debugger: ['engine', 'formats'],
  export: ['engine', 'formats', 'debugger'],
  cli: ['engine', 'formats', 'debugger', 'export', 'lab'],
  workspace: ['engine', 'formats', 'debugger', 'export', 'lab', 'kernel'],
  app: ['engine', 'workspace'],
};
const TESTS = ['**/*.test.ts', 'main/test/**', 'e2e/**'];

/** @param {string} files
 * @param {string} regex
 * @param {string} message
 * @returns {import('eslint').Linter.Config} */
function forbidImports(files, regex, message) {
  return {
    files: [files],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
  };
}

export default defineConfig(
  { ignores: ['out'] },
  js.configs.recommended,
  ts.configs.strictTypeChecked,
  svelte.configs.recommended,
  svelte.configs.prettier,
  {
    languageOptions: {
      globals: { ...globals.node, ...globals.browser },
      parserOptions: {
        project: 'build/tsconfig.lint.json',
        tsconfigRootDir: import.meta.dirname,
        extraFileExtensions: ['.svelte'],
      },
    },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true, allowNullish: true }],
      '@typescript-eslint/no-confusing-void-expression': 'off',
      // Indexing a typed array inside its bounds needs one.
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  // svelte-check, which understands components, checks their types.
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    extends: [ts.configs.disableTypeChecked],
  },
  // These run before anything is built. They are typed in JSDoc, which tsc checks and these rules cannot see.
  {
    files: ['**/*.{mjs,cjs}'],
    extends: [ts.configs.disableTypeChecked],
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  {
    files: TESTS,
    rules: Object.fromEntries(
      ['explicit-function-return-type', 'no-unsafe-assignment', 'no-unsafe-return', 'no-unnecessary-condition'].map(
        (rule) => [`@typescript-eslint/${rule}`, 'off'],
      ),
    ),
  },
  Object.entries(LAYERS).map(([layer, allowed]) => {
    const barred = [
      ...Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other)),
      'test',
      'renderer',
    ];
    const regex = `^(\\.\\./)+(main/)?(${barred.join('|')})/${layer === 'app' ? '' : '|^electron'}`;
    return forbidImports(
      `main/${layer}/**`,
      regex,
      `main/${layer} may import only ${['common', ...allowed].join(', ')}.`,
    );
  }),
  forbidImports('common/**', '^[^.]|/(main|renderer)/', 'common/ imports nothing.'),
  forbidImports('renderer/**', '^(node:|electron)|/main/', 'The window draws what it is sent.'),
);
