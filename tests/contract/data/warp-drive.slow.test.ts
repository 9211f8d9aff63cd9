import {
  type Agent,
  contractOn,
  expect,
  inspect,
  inspectProperty,
  type Inspector,
} from '../../support/protocol/index.ts';
import { recordRequests } from '../requests/steps.ts';
import { recordTimeline, visit } from '../timeline/steps.ts';
import { editTo, exportRecords, propertyText, watchRecords } from './steps.ts';

/** Components have no names in a minified build, so an argument is found by its own name. */
async function inspectArgument(agent: Agent, name: string) {
  const tree = agent.watch('viewTree.rows', { search: '', extras: false, openAll: true });
  const find = async () =>
    (await tree.latest()).rows
      .flatMap(({ parts }) => parts)
      .find((part) => part.name.replace('@', '') === name);
  await expect.poll(find).toBeDefined();
  return inspect(agent, (await find())!.value);
}

const summaryOf = async (inspector: Inspector) => (await inspector.latest()).summary;

async function texts(inspector: Inspector, ...names: string[]) {
  return Promise.all(names.map((name) => propertyText(inspector, name)));
}

contractOn('warp-drive', ({ test }) => {
  test('a field shows what the app reads, or else its raw value, and no app code runs', async ({
    page,
    agent,
  }) => {
    const venues = await watchRecords(agent, 'venue');
    const { columns, rows } = await venues.latest();
    const cellsOf = (index: number) =>
      Object.fromEntries(
        rows[index].cells.map(({ value, raw }, at) => [
          columns[at],
          raw ? `${value.text} raw ${raw.text}` : value.text,
        ]),
      );
    expect(cellsOf(0)).toEqual({
      name: 'Hall',
      opened: '(...) raw 2020-01-02',
      seats: '300',
      code: 'H1',
      address: 'address {city: "Oslo", zip: "0150", since: (...)}',
      doors: '(1) [{…}]',
      extras: '{colour: "red", floors: 2}',
      tags: '(2) ["music", "talks"]',
    });
    expect(cellsOf(1)).toMatchObject({
      opened: '(...)',
      seats: '0',
      code: '(...)',
      address: 'null',
      tags: 'null',
    });

    const [hall, barn] = await exportRecords(agent, { type: 'venue' });
    expect(hall).toMatchObject({
      attributes: {
        opened: '2020-01-02',
        address: { city: 'Oslo', zip: '0150' },
        doors: [{ city: 'North' }],
      },
      raw: ['opened', 'address'],
    });
    expect(barn.attributes).toMatchObject({ code: '(...)', seats: 0 });

    const venue = await venues.inspect('Hall');
    expect(await texts(venue, 'opened', 'isOpen', 'title', 'shout')).toEqual([
      '(...) | raw "2020-01-02"',
      'false',
      'Hall',
      '(...)',
    ]);
    expect(await page.evaluate('fixture.counts')).toEqual({
      hydrate: 0,
      derive: 0,
      defaultValue: 0,
      handlers: 0,
    });
    await venue.evaluate('opened');
    await venue.evaluate('shout');
    await expect
      .poll(() => Promise.all([venue.text('opened'), venue.text('shout')]))
      .toEqual(['2020-01-02T00:00:00.000Z', 'HALL']);
  });

  test('objects and lists that are passed as arguments show their fields', async ({ agent }) => {
    const open = (name: string) => inspectArgument(agent, name);
    expect(await texts(await open('address'), 'city', 'zip', 'since')).toEqual([
      'Oslo',
      '0150',
      '(...) | raw "2019-05-06"',
    ]);
    expect(await texts(await open('extras'), 'colour', 'floors')).toEqual(['red', '2']);
    expect(await texts(await open('tags'), '0', '1')).toEqual(['music', 'talks']);
    const door = await inspectProperty(agent, await open('doors'), '0');
    expect(await door.text('city')).toBe('North');
    await expect(door.set('city', editTo('South'))).rejects.toThrow('belongs to an immutable record');
  });

  test('the model lists local fields, and the trait fields of a type that was never used', async ({
    agent,
  }) => {
    const attributesOf = async (type: string) =>
      (await agent.read('models.details', { store: undefined, type })).attributes.map(({ name, kind }) =>
        `${name} ${kind ?? ''}`.trim(),
      );
    expect(await attributesOf('ticket')).toEqual(['editor', 'price', 'seat']);
    expect(await attributesOf('venue')).toEqual(
      expect.arrayContaining(['address schema-object', 'isOpen @local', 'shout derived']),
    );
  });

  test('each request is in Requests and in the Timeline', async ({ page, agent, boot }) => {
    await boot();
    const requests = await recordRequests(agent);
    const timeline = await recordTimeline(agent);
    expect(await page.evaluate('fixture.counts.handlers')).toBe(0);
    await visit(page, '/people');
    await requests.open('request: GET /api/people 200 fulfilled [person 1, person 2]');
    await expect.poll(timeline.text).toContain('/api/people');
    await page.evaluate(`fixture.store().request({ url: '/api/none' }).then(null, () => {})`);
    await requests.open(/GET \/api\/none 404 rejected/);
    expect((await agent.read('recorder.status', { name: 'timeline' })).gaps).toEqual([]);
    expect((await agent.read('models.details', { store: undefined, type: 'venue' })).handlers).toHaveLength(
      2,
    );
  });

  test('Load is offered only where it can work', async ({ page, agent, boot }) => {
    await boot();
    const venues = await watchRecords(agent, 'venue');
    const founder = await inspectProperty(agent, await venues.inspect('Hall'), 'founder');
    const reason = 'This store has no adapters, so only the app knows the URL of this record.';
    expect((await founder.latest()).actions).toMatchObject([{ label: 'Load', disabled: reason }]);
    expect(await summaryOf(founder)).toContain(reason);
    founder.close();

    await page.evaluate(`void fixture.store().push({ data: {
      type: 'venue', id: '1',
      relationships: { staff: { data: [{ type: 'person', id: '2' }], links: { related: '/api/people' } } },
    } })`);
    const staff = await inspectProperty(agent, await venues.inspect('Hall'), 'staff');
    await expect.poll(() => propertyText(staff, '0')).toBe('person 2 | not loaded');
    await staff.act('Load');
    await expect.poll(() => propertyText(staff, '0')).toBe('person 2');
  });

  test('a checked-out copy and its original each show what the app reads from it', async ({
    page,
    agent,
    boot,
  }) => {
    await boot();
    await page.locator('#edit').click();
    const copy = await inspectArgument(agent, 'copy');
    expect((await copy.latest()).subject.text).toBe('venue 1 (checked-out copy)');
    expect(await texts(copy, 'name', 'isOpen')).toEqual(['Edited hall | was "Hall"', 'true']);
    expect(await exportRecords(agent, { record: copy.id })).toMatchObject([
      { attributes: { name: 'Edited hall' } },
    ]);
    await copy.set('name', editTo('Great hall'));
    await expect.poll(() => page.locator('.copy').innerText()).toBe('Great hall');
    const address = await inspectProperty(agent, copy, 'address');
    await address.set('city', editTo('Bergen'));
    await expect.poll(() => address.text('city')).toBe('Bergen');
    address.close();

    const venues = await watchRecords(agent, 'venue');
    const [{ states, cells }] = await venues.rows();
    expect([states, cells[0]]).toMatchObject([
      ['modified'],
      { value: { text: 'Hall' }, checkedOut: '"Great hall"' },
    ]);
    const original = await venues.inspect('Hall');
    expect(await summaryOf(original)).toContain('This is the immutable record');
    expect(await texts(original, 'name', 'isOpen')).toEqual([
      'Hall | the checked-out copy has "Great hall"',
      'false',
    ]);
    expect(await original.text('address')).toContain('Oslo');
    expect(
      await page.evaluate(`[fixture.peek('venue', 1)].map(({ name, address }) => name + ' ' + address.city)`),
    ).toEqual(['Hall Oslo']);
    expect((await exportRecords(agent, { type: 'venue' }))[0]).toMatchObject({
      attributes: { name: 'Hall' },
      checkedOut: { name: 'Great hall' },
    });
  });
});
