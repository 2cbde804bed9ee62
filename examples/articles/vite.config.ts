import advancedElement from 'advanced-element/vite';
import { defineConfig } from 'vite';
import { api } from './server/api.ts';
import { sharePages } from './server/share-pages.ts';

export default defineConfig({
  plugins: [advancedElement(), api(), sharePages()],
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1' },
  build: { outDir: 'dist/client', rolldownOptions: { input: ['index.html', 'share.html'] } },
});
