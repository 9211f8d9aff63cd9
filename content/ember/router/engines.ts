import type { App } from '../app.ts';
import { type Container, readContainer } from '../container.ts';
import { entryOf, dataProperty, objectProperty, stringProperty } from '../reflect.ts';
import { splitName } from '../resolver/naming.ts';
import { readResolver } from '../resolver/resolver.ts';
import { instanceOrClass } from '../resolver/uncreated.ts';
import { constantProperty, type Section, sectionOf, Subject } from '../subject.ts';
import type { Router } from './router.ts';

/** The engine that a route belongs to. */
export interface Mount {
  engine: string;
  /** The route's name within the engine. */
  localName: string;
  /** The engine instance, once a visit has started it. */
  owner: object | undefined;
}

export function mountOf({ instance }: Router, routeName: string): Mount | undefined {
  const info = entryOf(dataProperty(instance, '_engineInfoByRoute'), routeName);
  const engine = stringProperty(info, 'name');
  if (engine === undefined) return undefined;
  return {
    engine,
    localName: stringProperty(info, 'localFullName') ?? routeName,
    owner: objectProperty(instance, '_engineInstances', engine, String(dataProperty(info, 'instanceId'))),
  };
}

/** Shows an engine in the inspector. An engine has its own container, whose instances are not in the app's. */
class EngineSubject extends Subject {
  readonly type = 'instance';
  private readonly container: Container;
  private readonly serviceNames: string[];

  constructor(
    private readonly app: App,
    private readonly owner: object,
    private readonly name: string,
  ) {
    super();
    this.container = readContainer(owner);
    this.serviceNames = readResolver(this.container)
      .list('service')
      .map(({ fullName }) => fullName);
  }

  label(): string {
    return `engine:${this.name}`;
  }

  private section(title: string, type: string): Section {
    const names = new Set([
      ...this.serviceNames,
      ...this.container.instances().map(([fullName]) => fullName),
    ]);
    const publicNames = [...names].filter(
      (fullName) => fullName.startsWith(`${type}:`) && !fullName.includes(':-'),
    );
    return sectionOf(
      title,
      publicNames
        .sort()
        .map((fullName) =>
          constantProperty(splitName(fullName)[1], instanceOrClass(this.app, this.container, fullName)),
        ),
    );
  }

  sections(): Section[] {
    return [
      this.section('Services', 'service'),
      this.section('Routes', 'route'),
      this.section('Controllers', 'controller'),
      sectionOf('Engine', [
        constantProperty('instance', this.owner),
        constantProperty('container', this.container.raw),
      ]),
    ];
  }

  target(): object {
    return this.owner;
  }
}

const subjects = new WeakMap<object, EngineSubject>();

export function engineSubject(app: App, owner: object, name: string): Subject {
  const subject = subjects.get(owner) ?? new EngineSubject(app, owner, name);
  subjects.set(owner, subject);
  return subject;
}
