import type { Files } from '../cache.ts';

/** A key is a route's name, followed by its path if that differs. */
interface RouteMap {
  [route: string]: RouteMap;
}

const leaves = (...routes: string[]): RouteMap => Object.fromEntries(routes.map((route) => [route, {}]));

/** A list with a page to add to it, and nested pages for one of its items. */
function collection(item: string, ...pages: string[]): RouteMap {
  return { new: {}, [`${item} /:${item.replaceAll('-', '_')}_id`]: leaves(...pages) };
}

const routeMap: RouteMap = {
  ...leaves('login', 'accept-invitation /invitations/:token'),
  projects: {
    new: {},
    'project /:project_slug': {
      deployments: collection('deployment', 'logs', 'artifacts', 'checks', 'rollback'),
      environments: collection('environment', 'variables', 'protection-rules'),
      domains: collection('domain', 'certificates', 'dns-records'),
      pipelines: collection('pipeline', 'runs', 'triggers'),
      monitoring: { metrics: {}, incidents: collection('incident', 'postmortem') },
      settings: leaves('general', 'build-and-deploy', 'webhooks', 'danger-zone'),
    },
  },
  organization: {
    members: collection('member', 'permissions'),
    teams: collection('team', 'projects'),
    billing: { invoices: leaves('invoice /:invoice_id'), ...leaves('payment-methods', 'usage') },
    security: leaves('single-sign-on', 'audit-log', 'access-tokens'),
    integrations: collection('integration', 'configure'),
  },
  account: leaves('profile', 'notifications', 'ssh-keys', 'sessions'),
  'not-found /*path': {},
};

function mapCalls(map: RouteMap): string {
  return Object.entries(map)
    .map(([key, children]) => {
      const [name, path] = key.split(' ');
      const nested = mapCalls(children);
      const args = [`'${name}'`, path && `{ path: '${path}' }`, nested && `function () {\n${nested}\n}`];
      return `this.route(${args.filter(Boolean).join(', ')});`;
    })
    .join('\n');
}

export function className(name: string): string {
  return name.replaceAll(/(?:^|-)(\w)/g, (_match, letter: string) => letter.toUpperCase());
}

/** Nearly every route has a class and a template, and those named `new` also have a controller. */
function filesOf(map: RouteMap, parent: string): [string, string][] {
  return Object.entries(map).flatMap(([key, children]): [string, string][] => {
    const [name = ''] = key.split(' ');
    const path = `${parent}${name}`;
    const title = className(name);
    const files: [string, string][] = [
      [
        `app/routes/${path}.js`,
        `import Route from '@ember/routing/route';\n\nexport default class ${title}Route extends Route {\n  model(params) {\n    return params;\n  }\n}\n`,
      ],
      [`app/templates/${path}.hbs`, `<PageSection @title="${title}">{{outlet}}</PageSection>\n`],
    ];
    if (name === 'new')
      files.push([
        `app/controllers/${path}.js`,
        `import Controller from '@ember/controller';\n\nexport default class NewController extends Controller {}\n`,
      ]);
    if ('new' in children)
      files.push([`app/templates/${path}/index.hbs`, `<Fds::Text>All of ${title}</Fds::Text>\n`]);
    return [...files, ...filesOf(children, `${path}/`)];
  });
}

export function routeFiles(): Files {
  return {
    ...Object.fromEntries(filesOf(routeMap, '')),
    'app/router.js': `import EmberRouter from '@ember/routing/router';

export default class Router extends EmberRouter {
  location = 'history';
}

Router.map(function () {
${mapCalls(routeMap)}
});
`,
  };
}
