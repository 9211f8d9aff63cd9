import { describe, expect, test } from 'vitest';
import { readTypedUrl } from '../../content/agent/features/routes/typed-url.ts';

describe('a typed URL', () => {
  const history = { root: '/admin/', hash: false };
  const hash = { root: '/ghost/', hash: true };

  test.each([
    ['posts/1', '/posts/1'],
    ['  /posts/1/  ', '/posts/1'],
    ['/posts // 1', '/posts/1'],
    ['/admin/posts', '/posts'],
    ['admin', '/'],
    ['/administrators', '/administrators'],
    ['https://shop.test/admin/posts?sort = date#top', '/posts?sort=date'],
    ['shop.test/admin/posts', '/posts'],
    ['"localhost:4200/admin/posts"', '/posts'],
    ['#/posts/1', '/posts/1'],
    ['/tags/caf%C3%A9 noir', '/tags/caf%C3%A9%20noir'],
    ['/files/report.pdf', '/files/report.pdf'],
  ])('%s is %s with history URLs', (typed, path) => {
    expect(readTypedUrl(typed, history, 'shop.test').path).toBe(path);
  });

  test.each([
    ['https://shop.test/ghost/index.html?v=1#/posts?type=draft', '/posts?type=draft'],
    ['https://shop.test/ghost/', '/'],
    ['#posts', '/posts'],
    ['#!/posts', '/posts'],
    ['/ghost/#/posts', '/posts'],
    ['/posts', '/posts'],
  ])('%s is %s with hash URLs', (typed, path) => {
    expect(readTypedUrl(typed, hash, 'shop.test').path).toBe(path);
  });

  test('reports another host, and a path outside the root', () => {
    expect(readTypedUrl('http://else.test/blog', history, 'shop.test')).toMatchObject({
      otherHost: 'else.test',
      outsideRoot: true,
    });
  });
});
