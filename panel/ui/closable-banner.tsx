import { type Signal, signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import * as v from 'valibot';
import { Link } from './link.tsx';
import { Banner } from './notice.tsx';
import { plural } from './plural.ts';
import { preference } from './saved-state.ts';

const maxRemembered = 50;

const closedIds = (): Signal<string[]> => preference('notices.closed', v.array(v.string()), []);

/** The ids of the banners that apply to what is on screen, whether or not they are closed. */
const mountedIds = signal<string[]>([]);

/** A banner is remembered by its text, so it shows again when it has something else to say. Markup needs an `id`. */
type Props = { kind?: 'warning' } & (
  { id?: undefined; children: string } | { id: string; children: ComponentChildren }
);

/** A banner about a lasting limit. Once the user closes it, it stays closed and the status bar links to it. */
export function ClosableBanner(props: Props): JSX.Element | null {
  const id = props.id === undefined ? props.children : props.id;
  const closed = closedIds();
  useLayoutEffect(() => {
    mountedIds.value = [...mountedIds.peek(), id];
    return () => void (mountedIds.value = mountedIds.peek().filter((each) => each !== id));
  }, [id]);
  if (closed.value.includes(id)) return null;
  return (
    <Banner kind={props.kind} onDismiss={() => (closed.value = [...closed.value, id].slice(-maxRemembered))}>
      {props.children}
    </Banner>
  );
}

/** Counts the closed banners of the open view, and opens them again. */
export function ClosedBannersLink(): JSX.Element | null {
  const closed = closedIds();
  const hidden = mountedIds.value.filter((id) => closed.value.includes(id));
  if (hidden.length === 0) return null;
  return (
    <Link
      title="Show the closed notices of this view"
      onClick={() => (closed.value = closed.value.filter((id) => !hidden.includes(id)))}
    >
      {plural(hidden.length, 'notice')}
    </Link>
  );
}
