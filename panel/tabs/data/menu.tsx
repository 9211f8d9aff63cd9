import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Icon, type IconName } from '../../ui/icon.tsx';

interface Props {
  icon: IconName;
  label: string;
  showsLabel?: boolean;
  disabled?: boolean;
  closesOnClick?: boolean;
  children: ComponentChildren;
}

/** A button that shows more controls under itself, until Escape or a click elsewhere. */
export function Menu({ icon, label, showsLabel, disabled, closesOnClick, children }: Props): JSX.Element {
  const [open, setOpen] = useState(false);
  const element = useRef<HTMLSpanElement>(null);

  useLayoutEffect(() => {
    if (!open) return;
    const onPress = ({ target }: Event): void => {
      if (!element.current?.contains(target as Node)) setOpen(false);
    };
    document.addEventListener('pointerdown', onPress);
    return () => document.removeEventListener('pointerdown', onPress);
  }, [open]);

  function close(): void {
    setOpen(false);
    element.current?.querySelector('button')?.focus();
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !open) return;
    // Otherwise Escape would also open the DevTools drawer.
    event.preventDefault();
    event.stopPropagation();
    close();
  }

  return (
    <span ref={element} class="data-menu" onKeyDown={onKeyDown}>
      <button
        type="button"
        class="icon-button"
        title={label}
        aria-label={label}
        aria-expanded={open}
        disabled={disabled}
        onClick={() => setOpen(!open)}
      >
        <Icon name={icon} />
        {showsLabel && label}
      </button>
      {open && (
        <div role="group" aria-label={label} onClick={closesOnClick ? close : undefined}>
          {children}
        </div>
      )}
    </span>
  );
}
