import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import esbuild from 'rollup-plugin-esbuild';

const compile = () => esbuild({ target: 'es2022', include: /\.ts$/ });

/** One output module per source module, so that a bundler keeps only what is imported. */
const modules = {
  input: [
    'src/development.ts',
    'src/vite/page/main.ts',
    ...['.', 'view-model', 'devtools', 'remote', 'remote/host', 'hydration', 'server', 'vite'].map(
      (folder) => `src/${folder}/index.ts`,
    ),
  ],
  external: (id) => !id.startsWith('.') && !id.startsWith('src/') && !id.startsWith(process.cwd()),
  plugins: [compile()],
  onwarn(warning) {
    throw new Error(warning.message);
  },
  output: { dir: 'dist', preserveModules: true, preserveModulesRoot: 'src', sourcemap: true },
};

/** Everything that a page needs, Lit included, in one file. */
const standalone = {
  input: 'src/standalone.ts',
  plugins: [nodeResolve({ browser: true }), compile(), terser({ ecma: 2022 })],
  output: { file: 'dist/advanced-element.min.js', sourcemap: true },
};

export default [modules, standalone];
