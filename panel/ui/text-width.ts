import { cachedByText } from '../../extension/protocol/text-cache.ts';

/** Each font has its own canvas, because setting a font is slower than measuring a text. */
const measurerOf = cachedByText((font) => {
  const context = document.createElement('canvas').getContext('2d');
  if (context) context.font = font;
  return cachedByText((text) => context?.measureText(text).width ?? text.length * 7);
});

/** Measures a text in pixels without laying it out. `font` is written as in CSS. */
export function textWidth(text: string, font: string): number {
  return measurerOf(font)(text);
}
