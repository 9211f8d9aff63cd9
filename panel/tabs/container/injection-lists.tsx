import type { JSX } from 'preact';
import type { Injection, Injections } from '../../../extension/protocol/container.ts';
import { Badge } from '../../ui/controls.tsx';
import { Link } from '../../ui/link.tsx';
import { plural } from '../../ui/plural.ts';
import { ValueView } from '../../ui/value-view.tsx';

type OpenEntry = (key: string) => void;

function InjectionList({
  label,
  items,
  onOpen,
}: {
  label: string;
  items: Injection[];
  onOpen: OpenEntry;
}): JSX.Element {
  if (items.length === 0) return <p class="muted">Nothing</p>;
  return (
    <ul aria-label={label}>
      {items.map(({ fullName, key, value, property, implicit }) => (
        <li key={`${fullName} ${property}`}>
          {key && <Link onClick={() => onOpen(key)}>{fullName}</Link>}
          {value && <ValueView value={value}>{fullName}</ValueView>}
          {!key && !value && <span class="clipped">{fullName}</span>}
          <span class="clipped muted">
            as <code>{property}</code>
          </span>
          {implicit && <Badge title="Given by the registry; the class does not ask for it.">implicit</Badge>}
          {!key && !value && <Badge tone="yellow">not found</Badge>}
        </li>
      ))}
    </ul>
  );
}

export function InjectionLists({
  injections,
  onOpen,
}: {
  injections: Injections;
  onOpen: OpenEntry;
}): JSX.Element {
  const { fullName, injects, injectedBy, injectedByTotal, unloaded } = injections;
  const more = injectedByTotal - injectedBy.length;
  return (
    <div class="injection-lists">
      <div>
        <h2>{fullName} injects</h2>
        {injects ? (
          <InjectionList label="Injects" items={injects} onOpen={onOpen} />
        ) : (
          <p class="muted">Unknown until its class is loaded. The inspector can load it.</p>
        )}
      </div>
      <div>
        <h2>Injected by</h2>
        <InjectionList label="Injected by" items={injectedBy} onOpen={onOpen} />
        {more > 0 && <p class="muted">And {more.toLocaleString('en')} more.</p>}
        {fullName.startsWith('service:') && (
          <p class="muted">A component that is imported shows only while it is on the page.</p>
        )}
        {unloaded > 0 && (
          <p class="muted">This leaves out {plural(unloaded, 'module')} that the app has not loaded yet.</p>
        )}
      </div>
    </div>
  );
}
