import { demoSite } from '../../cli/server/demo-site.ts';
import { listen, type Server } from '../../cli/server/server.ts';

export interface DemoServer extends Server {
  /** The URL of the home page. */
  url: string;
  /** Every request so far, including those for files, in the form "GET /api/songs?sort=title". */
  requests: string[];
}

/** Serves a built demo as the command does, and lists its requests. */
export async function serveDemo(folder: string, options: { port?: number } = {}): Promise<DemoServer> {
  const respond = demoSite(folder);
  const requests: string[] = [];
  const server = await listen((url, request, response) => {
    requests.push(`${request.method} ${request.url}`);
    return respond(url, request, response);
  }, options.port);
  return { ...server, url: `${server.origin}/`, requests };
}
