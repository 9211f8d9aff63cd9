import { expect, test } from 'vitest';
import { isSecretSetting, maskUrlSecrets } from '../../extension/protocol/secrets.ts';

test.each([
  ['/posts?page=1&access_token=hunter2', '/posts?page=1&access_token=••••••'],
  ['/posts?filter%5Bpassword%5D=hunter2#top', '/posts?filter%5Bpassword%5D=••••••#top'],
  ['/callback#id_token=hunter2', '/callback#id_token=••••••'],
  ['/posts;session_id=hunter2', '/posts;session_id=••••••'],
  ['/login?next=%2Fposts%3Ftoken%3Dhunter2', '/login?next=••••••'],
  ['/posts?100%=1&token=50%', '/posts?100%=1&token=••••••'],
  ['password=hunter2&user=ada', 'password=••••••&user=ada'],
  ['GET /posts?apiKey=hunter2 returned a 401', 'GET /posts?apiKey=•••••• returned a 401'],
  ['https://ada:hunter2@api.test/?token=hunter2&page=2', 'https://••••••@api.test/?token=••••••&page=2'],
  ['https://hunter2@sentry.test/1', 'https://••••••@sentry.test/1'],
  ['//ada:hunter2@api.test/posts', '//••••••@api.test/posts'],
  ['https://ada:hun&key=ter2@api.test/', 'https://••••••@api.test/'],
  ['https://api.test?token=hun@ter2', 'https://api.test?token=••••••'],
])('%s is masked as %s', (text, masked) => {
  expect(maskUrlSecrets(text)).toBe(masked);
});

test.each([
  '/posts?author=ada&sort=-date&keyword=monkey',
  'https://api.test:4200/users/@ada?email=ada@example.test',
  '/login?next=%2Fposts%3Fpage%3D2',
  'https://api.test?email=ada@example.test',
  '/posts?sortKey=title',
])('%s has no secret, and stays as it is', (text) => {
  expect(maskUrlSecrets(text)).toBe(text);
});

test('the wider test for public text also masks any key', () => {
  expect(maskUrlSecrets('/map?key=a&stripeKey=b&dsn=c&licence=d', isSecretSetting)).toBe(
    '/map?key=••••••&stripeKey=••••••&dsn=••••••&licence=••••••',
  );
});
