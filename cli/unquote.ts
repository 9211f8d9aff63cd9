/** Removes the quotes that a shell left in: cmd.exe keeps single ones, scripts quote twice, and documents curl them. */
export function unquote(text: string): string {
  const input = text.trim();
  const quoted = /^(\\?["'`])(.*)\1$/.exec(input)?.[2] ?? /^[“”„‘’](.*)[“”‘’]$/.exec(input)?.[1];
  return quoted === undefined ? input : unquote(quoted);
}
