import type { Category, TimelineRow } from '../../../../extension/protocol/timeline.ts';
import { callOf } from '../../../ember/requests/request.ts';
import type { EventOf, TimelineEvent } from '../../../ember/timeline/events.ts';
import { maskText } from '../requests/masking.ts';

/** An event in words, with the objects that it names. */
export interface Words extends Pick<TimelineRow, 'title' | 'result' | 'tone'> {
  subject?: unknown;
  values?: unknown[];
}

export const categories: Record<TimelineEvent['kind'], Category> = {
  transition: 'transition',
  hook: 'transition',
  substate: 'transition',
  input: 'action',
  action: 'action',
  step: 'action',
  request: 'request',
  records: 'record',
  render: 'render',
};

const targetOf = (event: EventOf<'transition'> | undefined): string =>
  event?.to ?? event?.url ?? 'another route';
const unfinished = ({ end }: TimelineEvent): string => (end === undefined ? 'running' : 'unfinished at Stop');

/** Such as `the beforeModel hook of posts`. */
function culpritOf(event: TimelineEvent | undefined): string | undefined {
  if (event?.kind === 'hook') return `the ${event.hook} hook of ${event.routeName}`;
  return event?.kind === 'step' ? `the ${event.action.name} action of ${event.name}` : undefined;
}

function transitionWords(event: EventOf<'transition'>): Words {
  const { from = 'start', outcome, next, error } = event;
  const title = `${from} → ${targetOf(event)}`;
  const by = culpritOf(event.by);
  const waiting = event.during ? ` while ${culpritOf(event.during)} was waiting` : '';
  switch (outcome) {
    case 'running':
      return { title, result: unfinished(event) };
    case 'completed':
      return { title, result: event.queryParamsOnly ? 'query params changed' : 'completed' };
    case 'unchanged':
      return { title, result: 'nothing to change', tone: 'quiet' };
    case 'redirected':
      return { title, result: `redirected to ${targetOf(next)} by ${by}`, tone: 'warning' };
    case 'replaced':
      return { title, result: `replaced by a transition to ${targetOf(next)}${waiting}`, tone: 'warning' };
    case 'aborted':
      return { title, result: `aborted${by ? ` by ${by}` : waiting}`, tone: 'warning' };
    case 'failed':
      return { title, result: by ? `failed in ${by}:` : 'failed:', tone: 'error', values: [error] };
  }
}

function hookWords(event: EventOf<'hook'>): Words {
  const { hook, outcome, value, inherited } = event;
  const named = { title: `${event.routeName} ${hook}`, subject: event.route };
  const values = value === undefined && hook !== 'model' ? [] : [value];
  switch (outcome) {
    case 'running':
      return { ...named, result: unfinished(event) };
    case 'skipped':
      return event.skipped === 'already active'
        ? {
            ...named,
            result: 'skipped: the route is already active',
            tone: 'quiet',
          }
        : { ...named, result: 'skipped: the link or transition passed the model', tone: 'warning', values };
    case 'abandoned':
      return { ...named, result: 'abandoned: the transition ended first', tone: 'warning' };
    case 'threw':
    case 'rejected':
      return { ...named, result: outcome, tone: 'error', values };
    default:
      if (!inherited) return { ...named, result: values.length > 0 ? outcome : 'done', values };
      return {
        ...named,
        result: "Ember's default",
        tone: 'quiet',
        values: value === undefined ? [] : values,
      };
  }
}

function actionWords(event: EventOf<'action'>): Words {
  const { name: title, chain, outcome, args, error } = event;
  const last = chain.at(-1)?.name;
  const withArgs = (result: string): Words => ({
    title,
    result: args.length > 0 ? `${result}, with` : result,
    values: args,
  });
  switch (outcome) {
    case 'running':
      return withArgs(unfinished(event));
    case 'handled':
      return withArgs(`handled by ${last}`);
    case 'bubbled':
      return withArgs('bubbled on from every handler');
    case 'unhandled':
      return {
        title,
        result: `nothing handled it: ${chain.map(({ name }) => name).join(' → ')}`,
        tone: 'error',
      };
    case 'threw':
      return { title, result: `threw in ${last}:`, tone: 'error', values: [error] };
  }
}

function stepWords({ name, target, outcome }: EventOf<'step'>): Words {
  const result = outcome === 'bubbled' ? 'handled it and returned true, so it bubbled on' : outcome;
  const tones: Record<string, Words['tone']> = { 'no handler': 'quiet', threw: 'error' };
  return { title: name, subject: target.deref(), result, tone: tones[outcome] };
}

function requestWords(event: EventOf<'request'>): Words {
  const { method, url, status, state, failure } = event.request;
  const http = [method, url && maskText(url.replace(`${location.origin}/`, '/')), status]
    .filter(Boolean)
    .join(' ');
  const ending = state === 'pending' ? unfinished(event) : failure && `failed: ${maskText(failure)}`;
  const result = [http, ending].filter(Boolean).join(', ') || 'answered';
  return { title: callOf(event.request), result, tone: failure ? 'error' : undefined };
}

const changes: Partial<Record<EventOf<'records'>['change'], string>> = {
  pushed: 'pushed by the app',
  clean: 'saved or rolled back',
  removed: 'left the store',
};

function recordsWords({ type, change, count, more, records, keys }: EventOf<'records'>): Words {
  const many = `${count.toLocaleString('en')}${more ? ' or more' : ''} ${type} records`;
  return {
    title: count === 1 && !more ? `${type} ${records[0]?.id ?? '(new)'}` : many,
    result: keys ? `changed ${keys.join(', ')}` : (changes[change] ?? change),
    tone: change === 'invalid' ? 'error' : undefined,
  };
}

export function wordsOf(event: TimelineEvent): Words {
  switch (event.kind) {
    case 'transition':
      return transitionWords(event);
    case 'hook':
      return hookWords(event);
    case 'substate':
      return { title: event.routeName, result: 'entered' };
    case 'input':
      return { title: event.type, result: event.on, subject: event.target?.deref() };
    case 'action':
      return actionWords(event);
    case 'step':
      return stepWords(event);
    case 'request':
      return requestWords(event);
    case 'records':
      return recordsWords(event);
    case 'render':
      return { title: `${event.count.toLocaleString('en')} rendered`, result: event.names.join(', ') };
  }
}
