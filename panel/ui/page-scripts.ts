// The page's scripts, as DevTools holds them. Reading them makes no request. Firefox has no such API.

export interface PageScript {
  url: string;
  read(): Promise<string>;
}

interface Resource {
  url: string;
  type?: string;
  getContent(callback: (content: string | null) => void): void;
}

type InspectedWindow = { getResources?(callback: (resources: Resource[]) => void): void };

/** Once the page has fetched a script's text, DevTools lists it under the type `fetch`. */
function isScript({ url, type }: Resource): boolean {
  return /^https?:/.test(url) && (type === 'script' || (type === 'fetch' && /\.m?js($|\?)/.test(url)));
}

export async function listPageScripts(): Promise<PageScript[]> {
  const { chrome } = globalThis as { chrome?: { devtools?: { inspectedWindow: InspectedWindow } } };
  const inspected = chrome?.devtools?.inspectedWindow;
  if (!inspected?.getResources) return [];
  const resources = await new Promise<Resource[]>((resolve) => inspected.getResources?.(resolve));
  const scripts = resources.filter(isScript);
  // Several frames may have the same script.
  return [...new Map(scripts.map((script) => [script.url, script])).values()].map((resource) => ({
    url: resource.url,
    read: () => new Promise((resolve) => resource.getContent((content) => resolve(content ?? ''))),
  }));
}
