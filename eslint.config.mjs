import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** From the top down. A layer imports only from those below it. */
const LAYERS = [
  'editor',
  'cli',
  'library',
  'workers',
  'session',
  'export',
  'selection',
  'estimation',
  'predictors',
  'domain',
  'data',
  'numerics',
];
const FIRST_PURE_LAYER = LAYERS.indexOf('session');

function layerRules(layer, depth) {
  const patterns = [];
  if (depth > 0)
    patterns.push({ regex: `^(\\.\\./)+(${LAYERS.slice(0, depth).join('|')})/`, message: 'Imports point down.' });
  if (layer !== 'editor') patterns.push({ regex: '^vscode$', message: 'Only src/editor knows the editor.' });
  const pure = depth >= FIRST_PURE_LAYER;
  if (pure) patterns.push({ regex: '^node:(?!crypto$)', message: 'This layer knows no file system or thread.' });
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      ...(pure && {
        'no-restricted-globals': ['error', 'process', 'performance', 'setTimeout', 'fetch'],
        'no-restricted-properties': [
          'error',
          { object: 'Math', property: 'random' },
          { object: 'Date', property: 'now' },
        ],
      }),
    },
  };
}

export default defineConfig(
  { ignores: ['dist', 'demo', '.vscode-test', 'src/numerics/generated'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['{src,webview,scripts}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['{src,webview,scripts}/**/*.ts'],
    ignores: ['src/numerics/assembly/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  LAYERS.map(layerRules),
);
