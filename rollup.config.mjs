import esbuild from 'rollup-plugin-esbuild';

/** One output module per source module, so that a bundler keeps only what is imported. */
const modules = {
  input: ['.', 'view-model', 'devtools', 'hydration', 'server'].map(
    (folder) => `src/${folder}/index.ts`,
  ),
  external: (id) => !id.startsWith('.') && !id.startsWith('src/') && !id.startsWith(process.cwd()),
  plugins: [esbuild({ target: 'es2022' })],
  onwarn(warning) {
    throw new Error(warning.message);
  },
  output: { dir: 'dist', preserveModules: true, preserveModulesRoot: 'src', sourcemap: true },
};

export default [modules];
