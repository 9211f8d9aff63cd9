import { maxSourceMapLength } from '../../../../extension/protocol/stacks.ts';
import { fetchSameOrigin, fetchText } from './fetch-text.ts';

function sourceMappingUrlIn(code: string): string | undefined {
  const at = code.lastIndexOf('sourceMappingURL=');
  return at < 4 ? undefined : /^\/\/[#@] sourceMappingURL=(\S+)\s*$/.exec(code.slice(at - 4))?.[1];
}

/** Fetches one of the page's scripts, and its source map if it has one. Call this only when the user asks. */
export async function fetchScript(
  url: string,
): Promise<{ code: string; map?: { url: string; text: string } }> {
  const response = await fetchSameOrigin(url);
  const code = await response.text();
  const reference = response.headers.get('SourceMap') ?? sourceMappingUrlIn(code);
  const mapUrl = reference?.startsWith('data:') ? reference : reference && new URL(reference, url).href;
  // A map that is missing or on another origin is no error, because the module names are the fallback.
  const text = mapUrl && (await fetchText(mapUrl).catch(() => undefined));
  // A server that falls back to index.html answers 200 for a map that it lacks.
  if (!text || text.length > maxSourceMapLength || !/^\s*\{/.test(text)) return { code };
  return { code, map: { url: mapUrl.startsWith('data:') ? url : mapUrl, text } };
}
