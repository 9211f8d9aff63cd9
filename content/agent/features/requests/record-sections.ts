import { constantProperty, type Section, sectionOf } from '../../../ember/subject.ts';
import type { RecordSubject } from '../data/record-subject.ts';
import { historyOf } from './history.ts';
import { RequestSubject } from './request-subject.ts';

function clockTime(time: number): string {
  return new Date(time).toTimeString().slice(0, 8);
}

export function originSection({ app, store, entry }: RecordSubject): Section | undefined {
  const origin = historyOf(store)?.originOf(entry);
  if (!origin) return undefined;
  const { call, route, entering, time } = origin;
  const request = origin.request?.deref();
  const where = route === undefined ? '' : `${entering ? 'on the way to' : 'in'} the route ${route}, `;
  return sectionOf('Origin', [
    constantProperty(
      'from',
      request ? RequestSubject.of(app, request) : call,
      `${where}at ${clockTime(time)}`,
    ),
  ]);
}

export function changesSection({ store, entry }: RecordSubject): Section {
  const changes = (historyOf(store)?.changesOf(entry) ?? []).toReversed();
  const properties = changes.map(({ field, from, to, source, time }) =>
    constantProperty(clockTime(time), source, `${field}: ${from} → ${to}`),
  );
  return { ...sectionOf('Recent changes', properties), indexed: true };
}
