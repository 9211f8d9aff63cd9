import type { ComponentChildren, JSX } from 'preact';
import { IconButton } from './controls.tsx';

interface NoticeProps {
  title?: string;
  kind?: 'error';
  children: ComponentChildren;
  action?: ComponentChildren;
}

/** Fills a view that has nothing to show, and says why and what to do. */
export function Notice({ title, kind, children, action }: NoticeProps): JSX.Element {
  return (
    <div class={`notice ${kind ?? ''}`} role={kind ? 'alert' : 'status'}>
      {title && <h2>{title}</h2>}
      <div>{children}</div>
      {action}
    </div>
  );
}

interface BannerProps {
  kind?: 'warning' | 'error';
  children: ComponentChildren;
  onDismiss?: () => void;
}

/** A line above a view that still has something to show. */
export function Banner({ kind, children, onDismiss }: BannerProps): JSX.Element {
  return (
    <div class={`banner ${kind ?? ''}`} role={kind === 'error' ? 'alert' : 'status'}>
      <span>{children}</span>
      {onDismiss && <IconButton icon="close" label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}
