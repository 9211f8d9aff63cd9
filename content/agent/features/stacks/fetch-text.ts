/** Makes a request, so only when the user asks. It has the page's rights and never leaves the page's origin. */
export async function fetchOwn(url: string): Promise<Response> {
  if (new URL(url).origin !== location.origin) throw new Error('it is on another origin');
  const response = await fetch(url, { mode: 'same-origin' });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response;
}

/** A data URL is decoded here, because a page's CSP may forbid fetching it. */
export async function fetchText(url: string): Promise<string> {
  if (!url.startsWith('data:')) return (await fetchOwn(url)).text();
  const comma = url.indexOf(',');
  const body = url.slice(comma + 1);
  if (!url.slice(0, comma).endsWith(';base64')) return decodeURIComponent(body);
  return new TextDecoder().decode(Uint8Array.from(atob(body), (byte) => byte.charCodeAt(0)));
}
