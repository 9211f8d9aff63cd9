import type { RecordRow } from '../../../../extension/protocol/data.ts';
import type { Entry } from '../../../ember/store/reader.ts';
import type { Subscription } from '../../runtime/scope.ts';
import { timers } from '../../runtime/timers.ts';
import { pollIntervalMs } from './follow-store.ts';

/**
 * Keeps the rows of the last answer, so that a stream of changes costs only the records that it touches. Some changes
 * come with no notification, so a row is kept no longer than until the next poll.
 */
export class RowCache {
  private rows = new Map<Entry, RecordRow | undefined>();
  private searchId = '';
  private clearedAt = 0;
  private hasReusedRows = false;

  constructor({ every, markDirty }: Subscription) {
    every(pollIntervalMs, () => this.hasReusedRows && markDirty());
  }

  /** Returns whether the last answer has this record. */
  markChanged(entry: Entry): boolean {
    if (!this.rows.has(entry)) return false;
    this.rows.set(entry, undefined);
    return true;
  }

  read(searchId: string, entries: Entry[], build: (entry: Entry) => RecordRow): RecordRow[] {
    const now = timers.now();
    const previous = this.rows;
    this.hasReusedRows = searchId === this.searchId && now - this.clearedAt < pollIntervalMs;
    if (!this.hasReusedRows) [this.searchId, this.clearedAt] = [searchId, now];
    this.rows = new Map();
    return entries.map((entry) => {
      const row = (this.hasReusedRows && previous.get(entry)) || Object.freeze(build(entry));
      this.rows.set(entry, row);
      return row;
    });
  }
}
