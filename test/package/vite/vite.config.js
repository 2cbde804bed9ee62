import { transform } from 'esbuild';

const decorators = {
  name: 'standard-decorators',
  enforce: 'pre',
  transform: (code, id) =>
    /\.ts($|\?)/.test(id)
      ? transform(code, { loader: 'ts', target: 'es2022', sourcefile: id, sourcemap: true })
      : null,
};

export default { plugins: [decorators] };
