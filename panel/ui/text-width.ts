let context: CanvasRenderingContext2D | null | undefined;

/** Measures a text in pixels without laying it out. `font` is written as in CSS. */
export function textWidth(text: string, font: string): number {
  context ??= document.createElement('canvas').getContext('2d');
  if (!context) return text.length * 7;
  if (context.font !== font) context.font = font;
  return context.measureText(text).width;
}
