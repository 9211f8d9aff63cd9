import { contractOn, expect } from '../../support/protocol/index.ts';
import { addAlbums, runInApp } from './app-steps.ts';
import { recordRequests } from './steps.ts';

const album = (id: string, attributes: object) => () => ({
  json: { data: { type: 'albums', id, attributes } },
});

contractOn('3.28', ({ test }) => {
  test('a null that the serializer leaves out is not dropped', async ({ page, agent, app }) => {
    app.mock('GET', '/api/albums/1', album('1', { title: 'Blue', release_year: null, label: null }));
    await addAlbums(page);
    const requests = await recordRequests(agent);
    await runInApp(page, `find('album', '1')`);
    const request = await requests.open('findRecord album 1: GET /api/albums/1 200 fulfilled [album 1]');
    expect(await request.details()).toMatchObject({ warnings: [], notes: [] });
    expect(await request.keptText()).toContain('releaseYear sent as null');
  });
});
