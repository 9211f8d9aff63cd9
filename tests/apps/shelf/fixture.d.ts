/** An object of the app. Tests read and write it through `fixture.get` and `fixture.set`. */
export type Live = Record<string, unknown>;

export interface Row {
  id: string | number;
  [field: string]: unknown;
}

export interface Fixture {
  app: Live;
  owner: Live;
  container: Live;
  counter: Live;
  counts: Record<
    | 'getter'
    | 'computed'
    | 'broken'
    | 'unusedArgument'
    | 'audit'
    | 'unvisitedRoute'
    | 'unvisitedModule'
    | 'records',
    number
  >;
  lookup(name: string): Live;
  store(): Live;
  run<T>(job: () => T): T;
  get(object: unknown, key: string): unknown;
  set(object: unknown, key: string, value: unknown): void;
  peek(type: string, id: string | number): Live;
  create(type: string, attributes?: Live): Live;
  push(type: string, rows: Row[]): void;
  load(type: string, rows: Row[]): void;
  materialised(): number;
  instantiated(): string[];
  visit(url: string): Promise<void>;
  hold(): void;
  release(): void;
  boot(options?: { rootElement?: string; location?: string; instanceOnly?: boolean }): Promise<void>;
  destroy(): void;
}
