import { dataProperty, entriesOf, hasMethod, isObject, prototypesDefining } from '../reflect.ts';
import { constantProperty, type PeekResult, sectionOf } from '../subject.ts';
import { type AddonReader, pathProperty } from './addon.ts';

/** The service of ember-intl. */
export const intlView: AddonReader = (app, service) => {
  if (!hasMethod(service, 'addTranslations') || !hasMethod(service, 'setLocale')) return undefined;
  const peek = (key: string): unknown => app.objects.peek(service, key)?.value;
  // The field was renamed in version 8. Its first locale is the primary one, and the others are fallbacks.
  const active = peek('_locales') ?? peek('_locale');
  const locales = Array.isArray(active) ? active.filter((each) => typeof each === 'string') : [];
  const [primary, ...fallbacks] = locales;

  function peekPrimaryLocale(): PeekResult {
    const isOverridden = prototypesDefining(service, 'primaryLocale').length !== 1;
    return primary === undefined || isOverridden ? undefined : { value: primary };
  }

  return {
    label: () => `${app.objects.nameOf(service)}${primary ? ` (${locales.join(', ')})` : ''}`,
    summary: () =>
      primary && `The locale is ${[primary, ...fallbacks.map((each) => `then ${each}`)].join(', ')}.`,
    sections: () => [
      sectionOf('Locale', [pathProperty(app, service, 'primaryLocale', peekPrimaryLocale)]),
      sectionOf(
        'Translations',
        entriesOf(peek('_intls')).flatMap(([locale, intl]) => {
          const messages = dataProperty(intl, 'messages');
          return isObject(messages) ? [constantProperty(locale, messages)] : [];
        }),
      ),
    ],
    properties: { of: service, folded: false },
  };
};
