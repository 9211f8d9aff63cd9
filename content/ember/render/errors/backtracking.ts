// A development build throws when a render writes to a value that it has already read. This reads that message.

export interface Backtracking {
  key: string;
  /** Ember's name for the object that has the property. */
  owner: string | undefined;
  /** Where the value was read, from a component or route down to the path in its template. */
  reader: string[];
}

const trackedMessage =
  /You attempted to update (?:`(.+?)` on )?`(.+?)`, but it had already been used previously/;
/** This is the message from Ember 2.10 to 3.14. */
const classicMessage =
  /You modified "(.+?)" twice on (.+?) in a single render\. It was rendered in "?(.+?)"? and modified/;

/** Glimmer labels a frame with a component's or a route's name, or with the path or helper that it computes. */
const bindingLabel = /^(this\b|@|\(|- While rendering)/;

function readerIn(message: string): string[] {
  const stack = /was first used:\n(.*?)(?:Stack trace for the update:|$)/s.exec(message)?.[1] ?? '';
  const labels = stack
    .split('\n')
    .map((line) => line.trim())
    .filter((label) => label && !label.startsWith('- While rendering'));
  return labels.slice(
    Math.max(
      0,
      labels.findLastIndex((label) => !bindingLabel.test(label)),
    ),
  );
}

export function parseBacktracking(message: string): Backtracking | undefined {
  const [, path, object, place] = classicMessage.exec(message) ?? [];
  if (path && place) return { key: path, owner: object, reader: [place] };
  const [found, key, owner] = trackedMessage.exec(message) ?? [];
  if (!found) return undefined;
  // A tracked collection has tags that belong to no property.
  const isUnknown = owner?.startsWith('(an unknown');
  return {
    key: key ?? '',
    owner: isUnknown ? undefined : owner?.replace(/^\(an instance of (.*)\)$/, '$1'),
    reader: readerIn(message),
  };
}
