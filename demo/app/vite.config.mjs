import { classicEmberSupport, ember, extensions } from '@embroider/vite';
import { babel } from '@rollup/plugin-babel';
import { defineConfig } from 'vite';

export default defineConfig(({ mode }) => ({
  plugins: [classicEmberSupport(), ember(), babel({ babelHelpers: 'runtime', extensions })],
  build: {
    minify: mode === 'production',
    license: { fileName: 'libraries.json' },
    rolldownOptions: { input: { main: 'index.html' } },
  },
}));
