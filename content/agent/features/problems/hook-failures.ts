import { messageOf, stringProperty } from '../../../ember/reflect.ts';
import { callOf, type StoreRequest } from '../../../ember/requests/request.ts';
import type { HookEvent, TransitionEvent } from '../../../ember/timeline/events.ts';
import { deref, referenceTo } from '../../runtime/recording/weak-snapshot.ts';
import { maskText } from '../requests/masking.ts';
import type { Scene } from './scene.ts';
import { httpOf } from './words.ts';

export interface HookFailure {
  transition: TransitionEvent;
  hook: HookEvent;
  request: StoreRequest | undefined;
  /** Such as "`GET /posts/9` got 404". */
  cause: string;
  /** The same URL has worked through a link that passed the model. */
  worksByLink: boolean;
}

/** A line of memory for a URL that showed without its route's model hook. */
export function linkedLine(routeName: string, url: string): string {
  return `linked ${routeName} ${url.replace(/\/?(\?.*)?$/, '')}`;
}

/** A request is the cause only when the transition failed with that request's own error. */
function requestBehind(scene: Scene, { error }: TransitionEvent): StoreRequest | undefined {
  const requests = [...scene.requests(), ...scene.events('request').map(({ request }) => request)];
  const reference = referenceTo(error);
  return reference && requests.find((request) => request.error === reference);
}

function causeOf(request: StoreRequest | undefined, error: unknown): string {
  if (!request) return maskText(stringProperty(error, 'statusText') ?? messageOf(error)).split('\n')[0] ?? '';
  const asked = `\`${httpOf(request) ?? callOf(request)}\``;
  return request.status && request.status >= 400 ? `${asked} got ${request.status}` : `${asked} failed`;
}

export function hookFailures(scene: Scene): HookFailure[] {
  return scene.events('transition').flatMap((transition) => {
    const { outcome, by: hook, url, error } = transition;
    if (outcome !== 'failed' || hook?.kind !== 'hook') return [];
    const request = requestBehind(scene, transition);
    const worksByLink =
      hook.hook === 'model' && url !== undefined && scene.memory.has(linkedLine(hook.routeName, url));
    return { transition, hook, request, cause: causeOf(request, deref(error)), worksByLink };
  });
}
