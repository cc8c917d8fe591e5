import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The way a case travels. A folder imports only from those before it. */
const stages = [
  'base',
  'case',
  'contract',
  'families',
  'generate',
  'oracle',
  'execute',
  'load',
  'stress',
  'compare',
  'minimize',
  'triage',
  'formats',
  'gate',
  'report',
  'corpus',
  'worker',
  'campaign',
  'commands',
  'api',
  'cli',
];

const forbid = (files, regex, message) => ({
  files,
  ignores: ['**/*.test.ts'],
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});

export default defineConfig(
  { ignores: ['dist', 'build', 'reports'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['**/*.ts'],
    ignores: ['**/*.test.ts', 'harness/testing/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  forbid(['ports/**'], '^node:|/harness/', 'Ports run in a browser and know nothing of the harness.'),
  stages.map((stage, position) =>
    forbid(
      [`harness/${stage}/**`],
      `^(\\.\\./)+(${[...stages.slice(position + 1), 'bench', 'ports(?!/types)'].join('|')})/`,
      'Imports run one way: see docs/architecture.md.',
    ),
  ),
);
