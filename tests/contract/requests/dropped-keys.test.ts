import { contractOn, expect } from '../../support/protocol/index.ts';
import { addAlbums, runInApp } from './app-steps.ts';
import { recordRequests, watchRequests } from './steps.ts';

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

  test('undeclared keys are a note, and only a key that left a field empty is a warning', async ({
    page,
    agent,
    app,
  }) => {
    const undeclared = { title: 'Blue', label: 'Reprise', length: 36, genre: 'folk' };
    app.mock('GET', '/api/albums/2', album('2', { ...undeclared, 'release-year': 1971 }));
    app.mock('GET', '/api/albums/3', album('3', undeclared));
    app.mock('GET', '/api/albums/4', album('4', { ...undeclared, release_year: 1971 }));
    await addAlbums(page);
    const requests = await recordRequests(agent);
    for (const id of [2, 3, 4]) await runInApp(page, `find('album', '${id}')`);
    const notes = ['Sent, but not kept: album.label, album.length, album.genre.'];

    const complete = await requests.open(/200 fulfilled \[album 2]$/);
    expect(await complete.details()).toMatchObject({ warnings: [], notes });
    expect(await complete.rawText()).toContain('label "Reprise" album has no such field');
    const sparse = await requests.open(/200 fulfilled \[album 3]$/);
    expect(await sparse.details()).toMatchObject({ warnings: ['Stayed empty: album.releaseYear.'], notes });
    const misspelt = await requests.open(/200 fulfilled, 1 dropped \[album 4]$/);
    expect(await misspelt.details()).toMatchObject({
      warnings: [expect.stringMatching(/: album.release_year.$/), 'Stayed empty: album.releaseYear.'],
      notes,
    });
    expect(await watchRequests(agent, { problemsOnly: true }).lines()).toEqual([
      expect.stringContaining('album 4'),
    ]);
  });
});
