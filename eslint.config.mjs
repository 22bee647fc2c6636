import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const forbidImports = (files, group, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] },
});

export default tseslint.config(
  { ignores: ['dist', 'build', '.demo'] },
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'prefer-const': 'error', 'no-var': 'error' } },
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs', globals: globals.node } },
  { files: ['test/**/*.js'], languageOptions: { globals: globals.mocha } },
  {
    files: ['test/browser/**/*.js', 'test/support/browser.js'],
    languageOptions: { globals: { ...globals.browser, RED: 'readonly', $: 'readonly' } },
  },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      // Async interfaces turn a throw into a rejection, with or without an await.
      '@typescript-eslint/require-await': 'off',
    },
  },
  forbidImports(['lib/**/*.ts'], ['node-red', '@node-red/*', '**/nodes/**'], 'lib/ knows nothing of Node-RED.'),
  forbidImports(
    ['nodes/**/*.ts'],
    ['koffi', '**/lib/host/**', '**/lib/binding/**'],
    'Nodes reach the library only through the host client.',
  ),
);
