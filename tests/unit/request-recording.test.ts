import { expect, test } from 'vitest';
import { inlineText } from '../../content/agent/features/requests/masking.ts';
import { textOfEvent } from '../../content/agent/features/timeline/event-text.ts';
import { boundedCopy, Omitted } from '../../content/ember/bounded-copy.ts';
import { onSettled } from '../../content/ember/requests/on-settled.ts';
import type { StoreRequest } from '../../content/ember/requests/request.ts';

test("the Timeline masks the secret in a request's failure", () => {
  const request = {
    operation: 'query',
    state: 'rejected',
    failure: 'GET /posts?token=hunter2 returned a 401',
  } as StoreRequest;
  const { result } = textOfEvent({ kind: 'request', request, id: 1, parent: undefined, start: 0, end: 1 });
  expect(result).toBe('failed: GET /posts?token=•••••• returned a 401');
});

test('the value of a setting with a secret key is masked', () => {
  expect(inlineText({ key: 'mail_api_key', value: 'hunter2' }, false)).not.toContain('hunter2');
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
  expect(boundedCopy(payload)).toMatchObject({
    truncated: true,
    copy: { meta: { total: 1000, self: new Omitted('circular') } },
  });
});

test('a revoked Proxy is left out of a copy, and is no fault', () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect(boundedCopy({ proxy, title: 'Blue' }).copy).toEqual({
    proxy: new Omitted('unreadable'),
    title: 'Blue',
  });
});

test('a listener on an awaited native promise runs before the app does, and adds no tick', async () => {
  async function order(watched: boolean) {
    const events: unknown[] = [];
    const promise = Promise.resolve('answer');
    if (watched) onSettled(promise, (_fulfilled, result) => events.push(`saw ${String(result)}`));
    const app = (async () => events.push(await promise))();
    await Promise.all([app, Promise.resolve().then(() => events.push('next tick'))]);
    return events;
  }
  expect(await order(true)).toEqual(['saw answer', ...(await order(false))]);
});
