import { expect, test } from 'vitest';
import { lineOf, maskText } from '../../content/agent/features/requests/masking.ts';
import { wordsOf } from '../../content/agent/features/timeline/words.ts';
import { copyOf, Cut } from '../../content/ember/bounded-copy.ts';
import { onOutcome } from '../../content/ember/requests/outcome.ts';

test.each([
  '/posts?page=1&access_token=hunter2',
  '/posts?filter%5Bpassword%5D=hunter2#top',
  'https://ada:hunter2@example.test/posts',
  '/login?next=%2Fposts%3Ftoken%3Dhunter2',
  'user=ada&password=hunter2',
  'GET /posts?apiKey=hunter2 returned a 401',
])('the secret in %s is masked', (text) => {
  expect(maskText(text)).not.toContain('hunter2');
});

test("the Timeline masks the secret in a request's failure", () => {
  const request = {
    operation: 'query',
    state: 'rejected',
    failure: 'GET /posts?token=hunter2 returned a 401',
  };
  const { result } = wordsOf({ kind: 'request', request });
  expect(result).toBe('failed: GET /posts?token=•••••• returned a 401');
});

test('innocent params stay, and a setting is masked by its key', () => {
  expect(maskText('/posts?author=ada&sort=-date')).toBe('/posts?author=ada&sort=-date');
  expect(lineOf({ key: 'mail_api_key', value: 'hunter2' }, false)).not.toContain('hunter2');
});

test('a copy runs no getter, survives a cycle, and leaves room after a long list', () => {
  const row = Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`k${index}`, index]));
  const payload = {
    data: Array.from({ length: 1000 }, () => row),
    meta: { total: 1000, self: {} },
    get trap() {
      throw new Error('Ran');
    },
  };
  payload.meta.self = payload;
  expect(copyOf(payload)).toMatchObject({
    cut: true,
    copy: { meta: { total: 1000, self: new Cut('circular') } },
  });
});

test('a native promise is followed through await, ahead of the app and with no tick added', async () => {
  async function order(watched: boolean) {
    const events: unknown[] = [];
    const promise = Promise.resolve('answer');
    if (watched) onOutcome(promise, (_fulfilled, result) => events.push(`saw ${String(result)}`));
    const app = (async () => events.push(await promise))();
    await Promise.all([app, Promise.resolve().then(() => events.push('next tick'))]);
    return events;
  }
  expect(await order(true)).toEqual(['saw answer', ...(await order(false))]);
});
