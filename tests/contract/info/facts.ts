import type { Info } from '../../../extension/protocol/info.ts';

/** Returns each fact of a section as one line, in the way that the Info tab shows it. */
export function factsIn({ sections }: Info, title: string) {
  const { facts = [] } = sections.find((section) => section.title === title) ?? {};
  return facts.map(({ name, text, revealed, note }) => `${name} ${revealed ?? text} ${note ?? ''}`.trim());
}

const config = {
  environment: '<b>staging</b>',
  auth: { enabled: true, clientId: 'hidden-1' },
  APP: { stripeKey: 'hidden-2', api: 'https://ada:hidden-3@api.test/?token=hidden-4&page=2' },
};

/** A config whose secrets all contain the word `hidden`. */
export const configMetaTag = `<meta name="shelf/config/environment" content="${encodeURIComponent(JSON.stringify(config))}">`;

export const maskedConfig = [
  'environment "<b>staging</b>"',
  'auth.enabled true',
  'auth.clientId ••••••',
  'APP.stripeKey ••••••',
  'APP.api "https://••••••@api.test/?token=••••••&page=2"',
];
