import { classicEmberSupport, ember, extensions } from '@embroider/vite';
import { babel } from '@rollup/plugin-babel';

export default ({ mode }) => ({
  plugins: [classicEmberSupport(), ember(), babel({ babelHelpers: 'bundled', extensions })],
  // ember-data-model-fragments 9.0.0 imports two of its own files by the names of their sources.
  resolve: {
    alias: [{ find: /^(\.\/(?:schema-service|serializers\/fragment))\.ts$/, replacement: '$1.js' }],
  },
  build: {
    minify: mode === 'production',
    reportCompressedSize: false,
    rolldownOptions: { input: { main: 'index.html' } },
  },
});
