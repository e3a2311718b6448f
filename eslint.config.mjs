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
  'insight',
  'verdict',
  'selection',
  'fitting',
  'estimation',
  'predictors',
  'domain',
  'dataset',
  'study',
  'formats',
  'model',
  'numerics',
  'messages',
];
const FIRST_PURE_LAYER = LAYERS.indexOf('session');

const SPELLING = ['study', 'formats', 'dataset', 'domain'];
const COMPUTING = ['selection', 'fitting', 'estimation', 'predictors'];

/** What a layer must not know of those below it, as docs/architecture.md says. Types alone may pass where marked. */
const STRANGERS = {
  editor: { paths: [...COMPUTING, 'domain', 'numerics/(?!kernel-names)'], allowTypeImports: true },
  cli: { paths: COMPUTING, allowTypeImports: true },
  workers: { paths: ['insight', 'verdict', ...COMPUTING, 'domain', 'dataset', 'model'], allowTypeImports: true },
  export: { paths: ['selection', 'fitting', 'estimation'], allowTypeImports: true },
  insight: { paths: ['formats'], allowTypeImports: true },
  verdict: { paths: ['fitting', 'predictors'] },
  selection: { paths: ['formats'], allowTypeImports: true },
  fitting: { paths: [...SPELLING, 'estimation', 'predictors'] },
  estimation: { paths: [...SPELLING, 'predictors'] },
  predictors: { paths: SPELLING },
  domain: { paths: ['dataset/(dataset|design)', 'model'], allowTypeImports: true },
  dataset: { paths: ['model/covariance'] },
  formats: { paths: ['model', 'numerics'] },
  numerics: { paths: ['messages'] },
};

function layerRules(layer, depth) {
  const patterns = [];
  if (depth > 0)
    patterns.push({ regex: `^(\\.\\./)+(${LAYERS.slice(0, depth).join('|')})/`, message: 'Imports point down.' });
  if (layer in STRANGERS) {
    const { paths, ...options } = STRANGERS[layer];
    patterns.push({
      regex: `^(\\.\\./)+(${paths.join('|')})\\b`,
      message: 'This layer must not know that one.',
      ...options,
    });
  }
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

/** The pages draw what they are sent. They share words and small helpers with src/, and otherwise only types. */
const PAGE_RULES = {
  files: ['webview/**/*.ts'],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: '^(vscode$|node:)', message: 'A page runs in a browser.' },
          {
            regex: `/src/(${[...LAYERS.slice(0, FIRST_PURE_LAYER + 1), ...COMPUTING].join('|')})/`,
            message: 'A page asks the extension for what is computed.',
            allowTypeImports: true,
          },
        ],
      },
    ],
  },
};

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
  PAGE_RULES,
);
