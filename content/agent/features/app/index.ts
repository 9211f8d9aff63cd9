import type { appContract } from '../../../../extension/protocol/app.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import type { Feature } from '../../runtime/feature.ts';

const endpoints: Endpoints<typeof appContract> = {
  'app.status': ({ app, values, poll }) => {
    poll(500);
    const { version, build } = app;
    const links = {
      application: values.preview(app.application),
      container: values.preview(app.container.raw),
    };
    return () => ({ version, build, url: app.url(), ...links });
  },
  'app.frameUrl': () => location.href.replace(/#.*/, ''),
  // Chromium drops the fragment of a URL that it loaded, and keeps that of a later `pushState`. Older versions do not
  // notice a `pushState` at all.
  'app.frameAliases'() {
    const loaded = performance.getEntriesByType('navigation')[0]?.name ?? location.href;
    return [...new Set([location.href, ...[location.href, loaded].map((url) => url.replace(/#.*/, ''))])];
  },
};

export const appFeature: Feature<typeof appContract> = { endpoints };
