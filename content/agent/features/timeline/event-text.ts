import { maskUrlSecrets } from '../../../../extension/protocol/secrets.ts';
import type { Category, TimelineRow } from '../../../../extension/protocol/timeline.ts';
import { listText } from '../../../../extension/text/list.ts';
import { callLabel } from '../../../ember/requests/request.ts';
import type { EventOf, TimelineEvent } from '../../../ember/timeline/events.ts';

/** The text of an event's row, with the objects that the row links to. */
export interface EventText extends Pick<TimelineRow, 'title' | 'result' | 'tone'> {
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
  task: 'task',
  request: 'request',
  records: 'record',
  render: 'render',
  error: 'render',
};

const targetOf = (event: EventOf<'transition'> | undefined): string =>
  event?.to ?? event?.url ?? 'another route';
const unfinishedText = ({ end }: TimelineEvent): string =>
  end === undefined ? 'running' : 'unfinished at Stop';

/** Names a hook or an action handler, as in `the beforeModel hook of posts`. */
function describeHandler(event: TimelineEvent | undefined): string | undefined {
  if (event?.kind === 'hook') return `the ${event.hook} hook of ${event.routeName}`;
  return event?.kind === 'step' ? `the ${event.action.name} action of ${event.name}` : undefined;
}

function queryParamsText({ paramsWithoutRefresh: keys = [] }: EventOf<'transition'>): string {
  if (keys.length === 0) return 'query params changed';
  const subject = `${listText(keys)} ${keys.length > 1 ? 'have' : 'has'}`;
  return `query params changed; model did not run, because ${subject} no refreshModel`;
}

function transitionText(event: EventOf<'transition'>): EventText {
  const { from = 'start', outcome, next, error } = event;
  const title = `${from} → ${targetOf(event)}`;
  const handler = describeHandler(event.endedBy);
  const waiting = event.pendingHook ? ` while ${describeHandler(event.pendingHook)} was waiting` : '';
  switch (outcome) {
    case 'running':
      return { title, result: unfinishedText(event) };
    case 'completed':
      if (event.hasRenderFailed) return { title, result: 'completed, but its render failed', tone: 'error' };
      if (event.lacksHooks)
        return { title, result: 'completed; hooks are not recorded on this version of Ember' };
      return { title, result: event.queryParamsOnly ? queryParamsText(event) : 'completed' };
    case 'unchanged':
      return { title, result: 'nothing to change', tone: 'quiet' };
    case 'redirected':
      return { title, result: `redirected to ${targetOf(next)} by ${handler}`, tone: 'warning' };
    case 'replaced':
      return { title, result: `replaced by a transition to ${targetOf(next)}${waiting}`, tone: 'warning' };
    case 'aborted':
      return { title, result: `aborted${handler ? ` by ${handler}` : waiting}`, tone: 'warning' };
    case 'failed':
      return { title, result: handler ? `failed in ${handler}:` : 'failed:', tone: 'error', values: [error] };
  }
}

function hookText(event: EventOf<'hook'>): EventText {
  const { hook, outcome, value, inherited } = event;
  const heading = { title: `${event.routeName} ${hook}`, subject: event.route };
  const values = value === undefined && hook !== 'model' ? [] : [value];
  switch (outcome) {
    case 'running':
      return { ...heading, result: unfinishedText(event) };
    case 'skipped':
      return event.skipped === 'already active'
        ? {
            ...heading,
            result: 'skipped: the route is already active',
            tone: 'quiet',
          }
        : { ...heading, result: 'skipped: the link or transition passed the model', tone: 'warning', values };
    case 'abandoned':
      return { ...heading, result: 'abandoned: the transition ended first', tone: 'warning' };
    case 'threw':
    case 'rejected':
      return { ...heading, result: outcome, tone: 'error', values };
    default:
      if (!inherited) return { ...heading, result: values.length > 0 ? outcome : 'done', values };
      return {
        ...heading,
        result: "Ember's default",
        tone: 'quiet',
        values: value === undefined ? [] : values,
      };
  }
}

function actionText(event: EventOf<'action'>): EventText {
  const { name: title, chain, outcome, args, error } = event;
  const last = chain.at(-1)?.name;
  const withArgs = (result: string): EventText => ({
    title,
    result: args.length > 0 ? `${result}, with` : result,
    values: args,
  });
  switch (outcome) {
    case 'running':
      return withArgs(unfinishedText(event));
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

function stepText({ name, target, outcome }: EventOf<'step'>): EventText {
  const result = outcome === 'bubbled' ? 'handled it and returned true, so it bubbled on' : outcome;
  const tones: Record<string, EventText['tone']> = { 'no handler': 'quiet', threw: 'error' };
  return { title: name, subject: target.deref(), result, tone: tones[outcome] };
}

function taskText(event: EventOf<'task'>): EventText {
  const { name, run, args, outcome, value, reason, isJoinedLate } = event;
  const heading = { title: name(), subject: run };
  const state = (text: string): string => (isJoinedLate ? `began before the recording, ${text}` : text);
  const withArgs = (result: string): EventText => ({
    ...heading,
    result: args.length > 0 ? `${state(result)}, with` : state(result),
    values: args,
  });
  switch (outcome) {
    case 'waiting':
      return withArgs(event.end === undefined ? 'queued' : 'queued at Stop');
    case 'running':
      return withArgs(unfinishedText(event));
    case 'finished':
      return value === undefined
        ? { ...heading, result: state('finished') }
        : { ...heading, result: state('finished:'), values: [value] };
    case 'failed':
      return { ...heading, result: state('failed:'), tone: 'error', values: [value] };
    case 'dropped':
    case 'cancelled':
      return { ...heading, result: state(reason ? `${outcome}, because ${reason}` : outcome) };
  }
}

function requestText(event: EventOf<'request'>): EventText {
  const { method, url, status, state, failure } = event.request;
  const http = [method, url && maskUrlSecrets(url.replace(`${location.origin}/`, '/')), status]
    .filter(Boolean)
    .join(' ');
  const ending =
    state === 'pending' ? unfinishedText(event) : failure && `failed: ${maskUrlSecrets(failure)}`;
  const result = [http, state === 'cancelled' && state, ending].filter(Boolean).join(', ') || 'answered';
  return { title: callLabel(event.request), result, tone: failure ? 'error' : undefined };
}

const changeLabels: Partial<Record<EventOf<'records'>['change'], string>> = {
  pushed: 'pushed by the app',
  clean: 'saved or rolled back',
  removed: 'left the store',
};

function recordsText({ type, change, count, hasMore, records, keys }: EventOf<'records'>): EventText {
  const countText = `${count.toLocaleString('en')}${hasMore ? ' or more' : ''} ${type} records`;
  return {
    title: count === 1 && !hasMore ? `${type} ${records[0]?.id ?? '(new)'}` : countText,
    result: keys ? `changed ${keys.join(', ')}` : (changeLabels[change] ?? change),
    tone: change === 'invalid' ? 'error' : undefined,
  };
}

export function textOfEvent(event: TimelineEvent): EventText {
  switch (event.kind) {
    case 'transition':
      return transitionText(event);
    case 'hook':
      return hookText(event);
    case 'substate':
      return { title: event.routeName, result: 'entered' };
    case 'input':
      return { title: event.type, result: event.targetText, subject: event.target?.deref() };
    case 'action':
      return actionText(event);
    case 'step':
      return stepText(event);
    case 'task':
      return taskText(event);
    case 'request':
      return requestText(event);
    case 'records':
      return recordsText(event);
    case 'render':
      return { title: `${event.count.toLocaleString('en')} rendered`, result: event.names.join(', ') };
    case 'error':
      return {
        title: 'Render failed',
        subject: event.error,
        result: event.summary.replaceAll('`', ''),
        tone: 'error',
      };
  }
}
