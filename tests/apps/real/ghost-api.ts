import { firstOf, on, type Handler, type Request } from '../server.ts';

type Row = Record<string, unknown>;

const date = '2020-01-02T03:04:05.000Z';
const timestamps = { created_at: date, updated_at: date };
const blog = { title: 'Field notes', description: 'A test blog', accent_color: '#15171a' };
const role = { id: '1', name: 'Owner', description: 'Blog owner', ...timestamps };
const owner = {
  id: '1',
  name: 'Blog Owner',
  slug: 'owner',
  email: 'owner@example.com',
  status: 'active',
  roles: [role],
  accessibility: JSON.stringify({ whatsNew: { lastSeenDate: date } }),
  ...timestamps,
};
const tags = ['News', 'Recipes'].map((name, index) => ({
  id: String(index + 1),
  name,
  slug: name.toLowerCase(),
  visibility: 'public',
  count: { posts: 1 },
  ...timestamps,
}));
const settings = Object.entries({
  ...blog,
  labs: '{}',
  navigation: '[]',
  secondary_navigation: '[]',
  timezone: 'Etc/UTC',
  members_signup_access: 'none',
}).map(([key, value], index) => ({ id: String(index + 1), key, value }));

function post(id: number, title: string, status: string, byline: Row): Row {
  return {
    id: String(id),
    uuid: `00000000-0000-4000-8000-00000000000${id}`,
    title,
    status,
    slug: `post-${id}`,
    url: `/post-${id}/`,
    markdown: `About ${title}`,
    html: `<p>About ${title}</p>`,
    featured: false,
    page: false,
    visibility: 'public',
    published_at: status === 'published' ? date : null,
    tags: [tags[id % 2]],
    ...timestamps,
    ...byline,
  };
}

function pageOf(name: string, rows: unknown[]): Row {
  const pagination = { page: 1, pages: 1, limit: 30, total: rows.length, next: null, prev: null };
  return { [name]: rows, meta: { pagination } };
}

function endpoint(pattern: string, answer: (request: Request) => Row): Handler {
  const address = new RegExp(`^/ghost/api/(?:v0\\.1|admin)/${pattern}/?$`);
  return on('*', address, (request) => ({ json: answer(request) }));
}

/** Mocks as much of Ghost's API as its admin needs to show a signed-in owner three posts and two tags. */
export function ghostApi(major: 0 | 5): Handler {
  const byline = major === 0 ? { author: owner.id } : { authors: [owner], count: { clicks: 0 } };
  const posts = [
    post(1, 'Welcome aboard', 'published', byline),
    post(2, 'Second thoughts', 'published', byline),
    post(3, 'Unfinished draft', 'draft', byline),
  ];
  const config = { version: `${major}.0.0`, environment: 'production', labs: {}, clientExtensions: {} };
  const theme = { name: 'casper', active: true, package: { name: 'casper' }, errors: [], warnings: [] };
  const empty =
    'notifications|pages|members|invites|themes|tiers|newsletters|labels|offers|snippets|integrations';

  return firstOf([
    endpoint('authentication/setup', () => ({ setup: [{ status: true }] })),
    endpoint('authentication/token', () => ({ access_token: 'test', expires_in: 86_400 })),
    endpoint('config', ({ url }) => ({
      config: { ...config, blogUrl: url.origin, database: 'sqlite3', mail: '' },
    })),
    endpoint('configuration', () => ({ configuration: [] })),
    endpoint('site', ({ url }) => ({ site: { ...blog, url: `${url.origin}/`, version: `${major}.0` } })),
    endpoint('settings', () => ({ settings, meta: {} })),
    endpoint('users(?:/me|/1|/slug/owner)?', () => pageOf('users', [owner])),
    endpoint('roles', () => ({ roles: [role] })),
    endpoint('tags', () => pageOf('tags', tags)),
    endpoint('tags/(?:slug/)?(\\w+)', ({ params: [key] }) => ({
      tags: tags.filter(({ id, slug }) => key === id || key === slug),
    })),
    endpoint('posts', ({ url }) => {
      // Ghost 5 asks for drafts and for published posts separately, and shows both answers.
      const wanted = /status:(\[.*?]|\w+)/.exec(url.searchParams.get('filter') ?? '')?.[1];
      return pageOf(
        'posts',
        posts.filter(({ status }) => wanted?.includes(String(status)) ?? true),
      );
    }),
    endpoint('posts/(\\d+)', ({ params: [key] }) => ({ posts: posts.filter(({ id }) => id === key) })),
    endpoint('themes/active', () => ({ themes: [theme] })),
    endpoint(`(${empty})`, ({ params: [name = ''] }) => pageOf(name, [])),
  ]);
}
