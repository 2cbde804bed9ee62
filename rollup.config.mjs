import esbuild from 'rollup-plugin-esbuild';

/** One output module per source module, so that a bundler keeps only what is imported. */
const modules = {
  input: ['src/index.ts', 'src/view-model/index.ts', 'src/devtools/index.ts'],
  external: (id) => !id.startsWith('.') && !id.startsWith('src/') && !id.startsWith(process.cwd()),
  plugins: [esbuild({ target: 'es2022' })],
  onwarn(warning) {
    throw new Error(warning.message);
  },
  output: { dir: 'dist', preserveModules: true, preserveModulesRoot: 'src', sourcemap: true },
};

export default [modules];
