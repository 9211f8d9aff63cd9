import type { JSX } from 'preact';
import { useTabIndex } from '../../ui/link.tsx';

/** The URL comes from the page, so only an http or https URL becomes a link. */
export function GuideLink({ url = '', children }: { url?: string; children?: string }): JSX.Element {
  const tabIndex = useTabIndex();
  if (!/^https?:\/\//i.test(url)) return <span class="clipped muted">{url}</span>;
  return (
    <a class="clipped" href={url} title={url} target="_blank" rel="noreferrer" tabIndex={tabIndex}>
      {children ?? url}
    </a>
  );
}
