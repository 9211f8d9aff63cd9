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

export async function listPageScripts(): Promise<PageScript[]> {
  const { chrome } = globalThis as { chrome?: { devtools?: { inspectedWindow: InspectedWindow } } };
  const inspected = chrome?.devtools?.inspectedWindow;
  if (!inspected?.getResources) return [];
  const resources = await new Promise<Resource[]>((resolve) => inspected.getResources?.(resolve));
  const scripts = resources.filter(({ url, type }) => type === 'script' && /^https?:/.test(url));
  // DevTools lists a script once for each frame or source that has it.
  return [...new Map(scripts.map((script) => [script.url, script])).values()].map((resource) => ({
    url: resource.url,
    read: () => new Promise((resolve) => resource.getContent((content) => resolve(content ?? ''))),
  }));
}
