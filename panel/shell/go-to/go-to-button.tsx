import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { IconButton } from '../../ui/controls.tsx';
import { GoToDialog } from './go-to-dialog.tsx';

export function GoToButton(): JSX.Element {
  const [open, setOpen] = useState(false);

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (event.key.toLowerCase() !== 'k' || !(event.ctrlKey || event.metaKey) || event.shiftKey) return;
      event.preventDefault();
      event.stopPropagation();
      setOpen(true);
    }
    addEventListener('keydown', onKeyDown, true);
    return () => removeEventListener('keydown', onKeyDown, true);
  }, []);

  const shortcut = navigator.userAgent.includes('Mac') ? '⌘K' : 'Ctrl+K';
  return (
    <>
      <IconButton icon="search" label={`Go to anything (${shortcut})`} onClick={() => setOpen(true)} />
      {open && <GoToDialog onClose={() => setOpen(false)} />}
    </>
  );
}
