import type { JSX } from 'preact';
import type { FlameSpan } from '../../../extension/protocol/performance.ts';
import { Omitted } from '../../ui/omitted.tsx';
import { formatDuration } from './format.ts';

/** Fewer letters of a name than this would say nothing. */
const minLetters = 5;

/** Draws as much of a span's label as fits in `room` characters. The reason gives way first, and the name last. */
export function FlameLabel({ span, room }: { span: FlameSpan; room: number }): JSX.Element {
  const { name } = span;
  const time = ` ${formatDuration(span.duration)}`;
  const details = span.isFirstRender ? time : `${time} · ${span.reason}`;
  if (name.length > room) {
    const drawn = room > minLetters ? name.slice(0, room - 1) : '';
    return (
      <>
        {drawn}
        <Omitted text={name.slice(drawn.length) + details} marked={drawn !== ''} />
      </>
    );
  }
  const drawn = [details, time].find((text) => name.length + text.length <= room) ?? '';
  return (
    <>
      {name}
      <span class="muted">{drawn}</span>
      <Omitted text={details.slice(drawn.length)} />
    </>
  );
}
