/** Fetches with the page's credentials, and only from its origin. Call this only when the user asks, since it makes a request. */
export async function fetchSameOrigin(url: string): Promise<Response> {
  if (new URL(url).origin !== location.origin) throw new Error('it is on another origin');
  const response = await fetch(url, { mode: 'same-origin' });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response;
}

/** A data URL is decoded here, because a page's CSP may forbid fetching it. */
export async function fetchText(url: string): Promise<string> {
  if (!url.startsWith('data:')) return (await fetchSameOrigin(url)).text();
  const comma = url.indexOf(',');
  const body = url.slice(comma + 1);
  if (!url.slice(0, comma).endsWith(';base64')) return decodeURIComponent(body);
  return new TextDecoder().decode(Uint8Array.from(atob(body), (byte) => byte.charCodeAt(0)));
}
