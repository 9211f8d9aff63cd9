import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { TabName } from '../../extension/protocol/tabs.ts';
import { Icon } from '../ui/icon.tsx';
import { useSize } from '../ui/use-size.ts';
import { tabs } from './tabs.ts';

const menuWidth = 28;

/** This tab's count is a warning, so it is the last tab to go into the menu. */
const pinnedIndex = tabs.findIndex(({ name }) => name === 'Problems');

/** Returns the indexes of the tabs that do not fit. The open tab always shows. */
function overflowOf(widths: number[], open: number, availableWidth: number): number[] {
  if (widths.reduce((sum, width) => sum + width, 0) <= availableWidth) return [];
  let used = menuWidth + (widths[open] ?? 0);
  return [...new Set([pinnedIndex, ...widths.keys()])]
    .filter((index) => index !== open && (used += widths[index] ?? 0) > availableWidth)
    .toSorted((a, b) => a - b);
}

interface Props {
  open: TabName | undefined;
  onOpen: (name: TabName) => void;
  /** The tabs show their counts only when there is an app. */
  hasApp: boolean;
}

export function TabStrip({ open, onOpen, hasApp }: Props): JSX.Element {
  const strip = useRef<HTMLDivElement>(null);
  const { width } = useSize(strip);
  const [overflow, setOverflow] = useState<number[]>([]);
  const openIndex = tabs.findIndex((tab) => tab.name === open);
  const buttons = (): HTMLElement[] => [
    ...(strip.current?.querySelectorAll<HTMLElement>('[role=tab]') ?? []),
  ];

  useLayoutEffect(() => {
    if (width === 0) return undefined;
    function measure(): void {
      const widths = buttons().map((tab) => tab.getBoundingClientRect().width);
      setOverflow(overflowOf(widths, openIndex, width));
    }
    // A count changes the width of its tab.
    const observer = new MutationObserver(measure);
    for (const tab of buttons())
      observer.observe(tab, { childList: true, characterData: true, subtree: true });
    measure();
    return () => observer.disconnect();
  }, [width, openIndex]);

  useLayoutEffect(() => {
    if (buttons().includes(document.activeElement as HTMLElement)) buttons()[openIndex]?.focus();
  }, [overflow]);

  function onKeyDown(event: KeyboardEvent): void {
    const index = { ArrowLeft: openIndex - 1, ArrowRight: openIndex + 1, Home: 0, End: -1 }[event.key];
    const tab = index === undefined ? undefined : tabs.at(index % tabs.length);
    if (tab) onOpen(tab.name);
  }

  return (
    <div ref={strip} class="tab-strip">
      <div role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
        {tabs.map(({ name, Count }, index) => (
          <button
            key={name}
            type="button"
            role="tab"
            class={overflow.includes(index) ? 'overflowed' : ''}
            aria-selected={index === openIndex}
            tabIndex={index === Math.max(0, openIndex) ? 0 : -1}
            onClick={() => onOpen(name)}
          >
            {name}
            {Count && hasApp && <Count />}
          </button>
        ))}
      </div>
      {overflow.length > 0 && (
        <span class="icon-button tab-menu">
          <Icon name="more" />
          <select
            aria-label="More tabs"
            value=""
            onChange={(event) => onOpen(event.currentTarget.value as TabName)}
          >
            <option value="" hidden />
            {overflow.map((index) => (
              <option key={index}>{tabs[index]?.name}</option>
            ))}
          </select>
        </span>
      )}
    </div>
  );
}
