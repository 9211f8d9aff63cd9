import { artists, labels } from './catalogue.ts';

export interface Identifier {
  type: string;
  id: string;
}

export interface Resource extends Identifier {
  attributes: Record<string, unknown>;
  relationships: Record<string, { data: Identifier | Identifier[] | null }>;
}

/** Only the to-one side of a relationship is stored, so the two sides cannot disagree. */
export interface Row {
  attributes: Record<string, unknown>;
  parents: Record<string, string | null>;
}

interface Schema {
  attributes: string[];
  /** Each to-one relationship is named after its type in the singular. */
  parents: Record<string, string>;
  /** Each to-many relationship is named after its type; the value is the inverse. */
  children: Record<string, string>;
}

export const schemas = {
  labels: { attributes: ['name'], parents: {}, children: {} },
  artists: {
    attributes: ['name', 'genre', 'formed', 'touring', 'hue', 'bio'],
    parents: {},
    children: { albums: 'artist' },
  },
  albums: {
    attributes: ['title', 'released-on', 'hue'],
    parents: { artist: 'artists', label: 'labels' },
    children: { songs: 'album' },
  },
  songs: {
    attributes: ['title', 'track', 'duration', 'plays', 'liked', 'added-at'],
    parents: { album: 'albums' },
    children: {},
  },
  activities: {
    attributes: ['device', 'seconds', 'skipped', 'played-at'],
    parents: { song: 'songs' },
    children: {},
  },
} satisfies Record<string, Schema>;

export type ResourceType = keyof typeof schemas;

export const defaultActivityCount = 300;

const devices = ['Kitchen speaker', 'Phone', 'Laptop', 'Car', 'Headphones'];
const latestPlayedAt = Date.parse('2025-11-30T21:40:00Z');

/** Returns the same number below `range` on every run, so that tests can assert values. */
function pseudoRandom(seed: number, range: number): number {
  const mixed = Math.imul(seed ^ (seed << 7), 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 8) % range;
}

/** The server's data, in memory. */
export class Library {
  readonly tables: Record<ResourceType, Map<string, Row>> = {
    labels: new Map(),
    artists: new Map(),
    albums: new Map(),
    songs: new Map(),
    activities: new Map(),
  };
  readonly #lastIds: Record<ResourceType, number> = {
    labels: 0,
    artists: 0,
    albums: 0,
    songs: 0,
    activities: 0,
  };

  constructor() {
    for (const name of labels) this.add('labels', { attributes: { name }, parents: {} });
    artists.forEach(({ albums, ...attributes }, index) => {
      const artist = this.add('artists', { attributes, parents: {} });
      const label = String((index % labels.length) + 1);
      albums.forEach(([title, released, songs], order) => {
        const releasedOn = `${released}T12:00:00.000Z`;
        const album = this.add('albums', {
          attributes: { title, 'released-on': releasedOn, hue: (attributes.hue + order * 35) % 360 },
          parents: { artist, label },
        });
        songs.forEach((song, track) => this.#seedSong(album, song, track + 1, releasedOn));
      });
    });
    this.extendActivityLog(defaultActivityCount);
  }

  add(type: ResourceType, row: Row): string {
    const id = String(++this.#lastIds[type]);
    this.tables[type].set(id, row);
    return id;
  }

  /** The children of the removed row stay, and their relationship to it becomes null. */
  remove(type: ResourceType, id: string): void {
    this.tables[type].delete(id);
    for (const [otherType, schema] of Object.entries<Schema>(schemas)) {
      for (const [name, parentType] of Object.entries(schema.parents)) {
        if (parentType !== type) continue;
        for (const row of this.tables[otherType as ResourceType].values()) {
          if (row.parents[name] === id) row.parents[name] = null;
        }
      }
    }
  }

  find(type: string, id: string): Resource | undefined {
    const row = this.tables[type as ResourceType].get(id);
    if (!row) return undefined;
    const schema: Schema = schemas[type as ResourceType];
    const relationships: Resource['relationships'] = {};
    for (const [name, parentType] of Object.entries(schema.parents)) {
      const parent = row.parents[name];
      relationships[name] = { data: parent ? { type: parentType, id: parent } : null };
    }
    for (const [name, inverse] of Object.entries(schema.children)) {
      const children = [...this.tables[name as ResourceType]].filter(
        ([, child]) => child.parents[inverse] === id,
      );
      relationships[name] = { data: children.map(([childId]) => ({ type: name, id: childId })) };
    }
    return { type, id, attributes: row.attributes, relationships };
  }

  /** Adds older plays until the log has this length. */
  extendActivityLog(length: number): void {
    if (this.#lastIds.activities >= length) return;
    const songs = [...this.tables.songs];
    for (let n = this.#lastIds.activities + 1; n <= length; n++) {
      const [song, row] = songs[pseudoRandom(n, songs.length)] ?? [null];
      const duration = Number(row?.attributes.duration ?? 0);
      const skipped = n % 7 === 0;
      this.add('activities', {
        attributes: {
          device: devices[pseudoRandom(n + 1000, devices.length)],
          seconds: skipped ? 5 + pseudoRandom(n, 40) : duration,
          skipped,
          'played-at': new Date(latestPlayedAt - ((n - 1) * 47 + pseudoRandom(n, 40)) * 60_000).toISOString(),
        },
        parents: { song },
      });
    }
  }

  #seedSong(album: string, title: string, track: number, addedAt: string): void {
    const n = this.#lastIds.songs + 1;
    const attributes = {
      title,
      track,
      duration: 140 + pseudoRandom(n, 190),
      plays: 40 + pseudoRandom(n + 500, 2400),
      liked: n % 5 === 3,
      'added-at': addedAt,
    };
    this.add('songs', { attributes, parents: { album } });
  }
}
