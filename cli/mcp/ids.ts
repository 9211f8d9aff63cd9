import type { AppClient } from '../../extension/client/app-client.ts';
import type { Ids } from '../../extension/text/values.ts';

/** What an id stands for: an object's handle, or a request's key. */
export interface Target {
  app: AppClient;
  handle: number | string;
}

/**
 * Each page counts its handles from 1, so after a reload an old handle would name another object. An id is
 * given out only once in the server's life.
 */
export class IdTable {
  #lastId = 0;
  readonly #apps = new Map<
    AppClient,
    { ids: Map<Target['handle'], number>; handles: Map<number, Target['handle']> }
  >();

  for(app: AppClient): Ids {
    const table = this.#apps.get(app) ?? { ids: new Map(), handles: new Map() };
    this.#apps.set(app, table);
    const idOf = (handle: Target['handle']): string => {
      const id = table.ids.get(handle) ?? ++this.#lastId;
      table.ids.set(handle, id);
      table.handles.set(id, handle);
      return `#${id}`;
    };
    return { ofObject: idOf, ofRequest: idOf };
  }

  /** Forgets the ids of every app but these. */
  retain(apps: AppClient[]): void {
    for (const app of this.#apps.keys()) if (!apps.includes(app)) this.#apps.delete(app);
  }

  resolve(id: number): Target {
    for (const [app, { handles }] of this.#apps) {
      const handle = handles.get(id);
      if (handle !== undefined) return { app, handle };
    }
    throw new Error(
      id >= 1 && id <= this.#lastId
        ? `The id #${id} has expired because the page was reloaded or its app has gone, so get a new one from the tool that gave it.`
        : `No answer has given the id #${id}: use an id from another tool's answer, or a name such as service:session.`,
    );
  }
}
