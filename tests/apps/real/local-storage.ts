/** Adds a script that fills one key of localStorage, unless the app has written it already. */
export function withLocalStorage(html: string, key: string, value: unknown): string {
  const script = `localStorage[${JSON.stringify(key)}] ??= ${JSON.stringify(JSON.stringify(value))};`;
  return html.replace(/<head>/i, (head) => `${head}<script>${script}</script>`);
}
