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
};

export const appFeature: Feature<typeof appContract> = { endpoints };
