import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeEach, expect, test } from 'vitest';
import { serveDemo, type DemoServer } from '../apps/demo-server.ts';

const parent = await mkdtemp(join(tmpdir(), 'demo-server-'));
const folder = join(parent, 'build');
await mkdir(folder);
await writeFile(join(folder, 'index.html'), 'the page');
await writeFile(join(folder, 'app.js'), 'the script');
await writeFile(join(parent, 'outside.txt'), 'not served');

let demo: DemoServer;
beforeEach(async () => {
  demo = await serveDemo(folder);
});
afterEach(() => demo.close());
afterAll(() => rm(parent, { recursive: true }));

async function api(method: string, path: string, data?: object) {
  const response = await fetch(`${demo.origin}/api/${path}`, {
    method,
    body: data && JSON.stringify({ data }),
  });
  return { status: response.status, ...JSON.parse((await response.text()) || '{}') };
}

function song(attributes: object, album = '1') {
  return { type: 'songs', attributes, relationships: { album: { data: { type: 'albums', id: album } } } };
}

test('serves files, and the page for any route', async () => {
  const script = await fetch(`${demo.url}app.js`);
  expect(script.headers.get('content-type')).toContain('text/javascript');
  expect(await script.text()).toBe('the script');
  expect(await (await fetch(`${demo.url}albums/1?x=1`)).text()).toBe('the page');
  expect(demo.requests).toEqual(['GET /app.js', 'GET /albums/1?x=1']);
});

test.each(['missing.js', '..%2Foutside.txt'])('%s is not found', async (path) => {
  expect((await fetch(demo.url + path)).status).toBe(404);
});

test('includes related resources along a path, once each', async () => {
  const { data, included } = await api('GET', 'artists?include=albums.songs,albums.artist');
  expect(data).toHaveLength(6);
  expect(included).toHaveLength(12 + 60);
});

test('the activity log is as long as asked, and 300 otherwise', async () => {
  const long = await api('GET', 'activities?limit=5000');
  expect(long.data).toHaveLength(5000);
  expect((await api('GET', 'activities')).data).toEqual(long.data.slice(0, 300));
});

test('a new song gets an id and joins its album', async () => {
  const created = await api('POST', 'songs', song({ title: 'Encore', duration: 90 }));
  expect(created).toMatchObject({ status: 201, data: { id: '61' } });
  const album = await api('GET', 'albums/1');
  expect(album.data.relationships.songs.data).toContainEqual({ type: 'songs', id: '61' });
});

test.each([
  [song({ title: ' ', duration: 0 }), ['/data/attributes/title', '/data/attributes/duration']],
  [song({ title: 'harbour smoke', duration: 90 }), ['/data/attributes/title']],
  [song({ title: 'Encore', duration: 90 }, '99'), ['/data/relationships/album']],
])('an invalid song is refused field by field (%#)', async (data, pointers) => {
  const errors = pointers.map((pointer) => ({ source: { pointer } }));
  expect(await api('POST', 'songs', data)).toMatchObject({ status: 422, errors });
  expect((await api('GET', 'songs')).data).toHaveLength(60);
});

test('a change keeps the other fields, and a refused one keeps them all', async () => {
  expect((await api('PATCH', 'songs/1', song({ liked: true }))).status).toBe(200);
  expect((await api('PATCH', 'songs/1', song({ title: '', liked: false }))).status).toBe(422);
  expect((await api('GET', 'songs/1')).data.attributes).toMatchObject({
    title: 'Harbour Smoke',
    liked: true,
  });
});

test('nothing points at a deleted song', async () => {
  const reference = JSON.stringify({ type: 'songs', id: '1' });
  const everything = async () => JSON.stringify([await api('GET', 'albums'), await api('GET', 'activities')]);
  expect(await everything()).toContain(reference);
  expect((await api('DELETE', 'songs/1')).status).toBe(204);
  expect(await everything()).not.toContain(reference);
});

test('each server starts with fresh data', async () => {
  await api('DELETE', 'songs/1');
  await demo.close();
  demo = await serveDemo(folder);
  expect((await api('GET', 'songs/1')).status).toBe(200);
});

test.each([
  ['GET', 'songs/999', 404],
  ['GET', 'constructor', 404],
  ['GET', 'songs?include=drummer', 400],
  ['GET', 'activities?limit=many', 400],
  ['POST', 'songs', 400],
  ['DELETE', 'songs', 405],
])('%s /api/%s is answered with %i and a reason', async (method, path, status) => {
  expect(await api(method, path)).toMatchObject({ status, errors: [{ detail: expect.any(String) }] });
});
