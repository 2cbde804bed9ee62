import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import lit from 'eslint-plugin-lit';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A folder of `src` imports only from those before it. */
const LAYERS = [
  'reactivity',
  'view-model',
  'change-detection',
  'scheduling',
  'binding',
  'forms',
  'elements',
  'devtools',
  'remote',
  'hydration',
  'server',
  'vite',
];

const layerRules = LAYERS.map((layer, index) => {
  const later = LAYERS.slice(index + 1).map((name) => `**/${name}/*`);
  const patterns = [
    { group: [...later, '**/../index.js'], message: 'Import only from earlier layers.' },
  ];
  if (index < 2) {
    patterns.push({ regex: '^(lit|@lit)', message: 'View models load without Lit.' });
  }
  const banned = index < 3 ? ['document', 'window', 'Node', 'Element', 'HTMLElement'] : [];
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...banned],
    },
  };
});

export default defineConfig(
  globalIgnores(['**/dist', '.cache']),
  js.configs.recommended,
  typescript.configs.recommended,
  lit.configs['flat/recommended'],
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      curly: ['error', 'multi-line'],
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // Getters and Lit's lifecycle methods are taken off prototypes on purpose, and called with a `this`.
      '@typescript-eslint/unbound-method': 'off',
    },
  },
  layerRules,
  {
    files: ['**/*.jsx'],
    languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } },
  },
  {
    files: ['test/**'],
    languageOptions: { globals: globals.mocha },
    rules: { '@typescript-eslint/no-explicit-any': 'off' },
  },
);
