import type { Age } from '../../../extension/protocol/waiting.ts';

/** `0.4 s`, `12 s`, `9 min 58 s`, `2 h 5 min`. */
export function durationText(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1_000);
  const minutes = Math.floor(seconds / 60);
  if (seconds < 10) return `${(Math.floor(milliseconds / 100) / 10).toFixed(1)} s`;
  if (minutes < 1) return `${seconds} s`;
  return minutes < 60
    ? `${minutes} min ${seconds % 60} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function ageText({ ms, isMinimum }: Age): string {
  return `${isMinimum ? '> ' : ''}${durationText(ms)}`;
}
