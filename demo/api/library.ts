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

interface Shape {
  attributes: string[];
  /** Each to-one relationship is named after its type in the singular. */
  parents: Record<string, string>;
  /** Each to-many relationship is named after its type; the value is the inverse. */
  children: Record<string, string>;
}

export const shapes = {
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
} satisfies Record<string, Shape>;

export type Type = keyof typeof shapes;

export const defaultActivities = 300;

const devices = ['Kitchen speaker', 'Phone', 'Laptop', 'Car', 'Headphones'];
const latestPlay = Date.parse('2025-11-30T21:40:00Z');

/** The same scatter on every run, so tests can name values. */
function scatter(seed: number, range: number): number {
  const mixed = Math.imul(seed ^ (seed << 7), 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 8) % range;
}

/** The server's data, in memory. */
export class Library {
  readonly tables: Record<Type, Map<string, Row>> = {
    labels: new Map(),
    artists: new Map(),
    albums: new Map(),
    songs: new Map(),
    activities: new Map(),
  };
  readonly #lastIds: Record<Type, number> = { labels: 0, artists: 0, albums: 0, songs: 0, activities: 0 };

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
    this.extendActivityLog(defaultActivities);
  }

  add(type: Type, row: Row): string {
    const id = String(++this.#lastIds[type]);
    this.tables[type].set(id, row);
    return id;
  }

  /** What belonged to the removed row stays, and points at nothing. */
  remove(type: Type, id: string): void {
    this.tables[type].delete(id);
    for (const [other, shape] of Object.entries<Shape>(shapes)) {
      for (const [name, parentType] of Object.entries(shape.parents)) {
        if (parentType !== type) continue;
        for (const row of this.tables[other as Type].values()) {
          if (row.parents[name] === id) row.parents[name] = null;
        }
      }
    }
  }

  find(type: string, id: string): Resource | undefined {
    const row = this.tables[type as Type].get(id);
    if (!row) return undefined;
    const shape: Shape = shapes[type as Type];
    const relationships: Resource['relationships'] = {};
    for (const [name, parentType] of Object.entries(shape.parents)) {
      const parent = row.parents[name];
      relationships[name] = { data: parent ? { type: parentType, id: parent } : null };
    }
    for (const [name, inverse] of Object.entries(shape.children)) {
      const children = [...this.tables[name as Type]].filter(([, child]) => child.parents[inverse] === id);
      relationships[name] = { data: children.map(([childId]) => ({ type: name, id: childId })) };
    }
    return { type, id, attributes: row.attributes, relationships };
  }

  /** The log reaches as far into the past as anyone asks. */
  extendActivityLog(length: number): void {
    if (this.#lastIds.activities >= length) return;
    const songs = [...this.tables.songs];
    for (let n = this.#lastIds.activities + 1; n <= length; n++) {
      const [song, row] = songs[scatter(n, songs.length)] ?? [null];
      const duration = Number(row?.attributes.duration ?? 0);
      const skipped = n % 7 === 0;
      this.add('activities', {
        attributes: {
          device: devices[scatter(n + 1000, devices.length)],
          seconds: skipped ? 5 + scatter(n, 40) : duration,
          skipped,
          'played-at': new Date(latestPlay - ((n - 1) * 47 + scatter(n, 40)) * 60_000).toISOString(),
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
      duration: 140 + scatter(n, 190),
      plays: 40 + scatter(n + 500, 2400),
      liked: n % 5 === 3,
      'added-at': addedAt,
    };
    this.add('songs', { attributes, parents: { album } });
  }
}
