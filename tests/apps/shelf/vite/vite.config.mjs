import { classicEmberSupport, ember, extensions } from '@embroider/vite';
import { babel } from '@rollup/plugin-babel';

export default ({ mode }) => ({
  plugins: [classicEmberSupport(), ember(), babel({ babelHelpers: 'bundled', extensions })],
  build: {
    minify: mode === 'production',
    reportCompressedSize: false,
    rolldownOptions: { input: { main: 'index.html' } },
  },
});
