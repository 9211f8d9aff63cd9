import { clip, limits } from '../../../extension/protocol/limits.ts';
import { hasMethod, stringProperty } from '../reflect.ts';
import type { AddonReader } from './addon.ts';

/** What `htmlSafe` and `trustHTML` return. */
export const safeStringView: AddonReader = (_app, object) => {
  if (!hasMethod(object, 'toHTML')) return undefined;
  const text = stringProperty(object, '__string') ?? stringProperty(object, 'string');
  if (text === undefined) return undefined;
  return {
    label: () => `SafeString ${JSON.stringify(clip(text, limits.previewLength))}`,
    summary: () => 'A template renders this as HTML, without escaping it.',
    sections: () => [],
    properties: { of: object, folded: false },
  };
};
