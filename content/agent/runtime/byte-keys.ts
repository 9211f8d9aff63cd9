// Sorts by keys that are strings of bytes. All keys share one buffer, so that a million of them leave the garbage
// collector nothing to do.
import type { Job } from './slices.ts';

/** A run shorter than this is quicker to sort by insertion than to count into 256 buckets. */
const minRadixRun = 24;
const stepsPerYield = 8_192;

export class ByteKeys {
  bytes: Uint8Array;
  /** The number of bytes that have been written. */
  length = 0;
  /** Key `n` lies between `#ends[n]` and `#ends[n + 1]`. */
  readonly #ends: Uint32Array;
  #count = 0;

  constructor(maxKeys: number) {
    this.#ends = new Uint32Array(maxKeys + 1);
    this.bytes = new Uint8Array(1_024);
  }

  /** Call this before writing up to `size` more bytes. */
  reserve(size: number): void {
    if (this.length + size <= this.bytes.length) return;
    // The keys so far show how long the rest will be, which saves most of the copying.
    const expected = this.#count < 5_000 ? 0 : (this.length / this.#count) * this.#ends.length * 1.2;
    const grown = new Uint8Array(Math.ceil(Math.max(expected, this.length * 1.5) + size));
    grown.set(this.bytes);
    this.bytes = grown;
  }

  write(byte: number): void {
    this.bytes[this.length++] = byte;
  }

  /** Ends the key that is being written. No key may be the start of a longer one. */
  endKey(): void {
    this.#ends[++this.#count] = this.length;
  }

  clear(): void {
    this.length = this.#count = 0;
  }

  /** Compares two keys by their positions, from the byte at `depth` on. */
  compare(a: number, b: number, depth = 0): number {
    const { bytes } = this;
    const end = this.#ends[a + 1] as number;
    let other = (this.#ends[b] as number) + depth;
    for (let at = (this.#ends[a] as number) + depth; at < end; at++, other++)
      if (bytes[at] !== bytes[other]) return (bytes[at] as number) - (bytes[other] as number);
    return 0;
  }

  #sortByInsertion(order: Uint32Array, start: number, end: number, depth: number): void {
    for (let next = start + 1; next < end; next++) {
      const key = order[next] as number;
      let at = next;
      for (; at > start && this.compare(order[at - 1] as number, key, depth) > 0; at--)
        order[at] = order[at - 1] as number;
      order[at] = key;
    }
  }

  #countBytes({ order, digits, counts }: SortTables, start: number, end: number, depth: number): void {
    for (let at = start; at < end; at++) {
      const byte = this.bytes[(this.#ends[order[at] as number] as number) + depth] as number;
      digits[at] = byte;
      counts[byte] = (counts[byte] as number) + 1;
    }
  }

  /** Returns the keys' positions in sorted order. This is a stable radix sort, which starts at the first byte. */
  *sortedOrder(): Job<Uint32Array> {
    const tables = createTables(this.#count);
    const { order, spare, digits, counts } = tables;
    // Each run that is still to be sorted is three numbers: its start, its end, and how many bytes its keys share.
    const runs = [0, this.#count, 0];
    for (let steps = 0; runs.length > 0;) {
      const depth = runs.pop() as number;
      const end = runs.pop() as number;
      const start = runs.pop() as number;
      if ((steps += end - start) > stepsPerYield) {
        steps = 0;
        yield;
      }
      if (end - start < minRadixRun) {
        this.#sortByInsertion(order, start, end, depth);
        continue;
      }
      const first = order[start] as number;
      if ((this.#ends[first] as number) + depth === this.#ends[first + 1]) continue;
      counts.fill(0);
      for (let from = start; from < end; from += stepsPerYield) {
        this.#countBytes(tables, from, Math.min(end, from + stepsPerYield), depth);
        if (from > start) yield;
      }
      const isAllAlike = counts[digits[start] as number] === end - start;
      splitRun(counts, runs, start, depth);
      if (isAllAlike) continue;
      for (let from = start; from < end; from += stepsPerYield) {
        moveToBuckets(tables, from, Math.min(end, from + stepsPerYield));
        if (from > start) yield;
      }
      order.set(spare.subarray(start, end), start);
    }
    return order;
  }
}

interface SortTables {
  order: Uint32Array;
  spare: Uint32Array;
  /** The byte by which each key of the current run is sorted. */
  digits: Uint8Array;
  counts: Uint32Array;
}

function createTables(size: number): SortTables {
  const order = new Uint32Array(size);
  for (let index = 0; index < size; index++) order[index] = index;
  return { order, spare: new Uint32Array(size), digits: new Uint8Array(size), counts: new Uint32Array(256) };
}

/** Adds a run for each bucket that has several keys, and replaces each count with the bucket's start. */
function splitRun(counts: Uint32Array, runs: number[], start: number, depth: number): void {
  for (let byte = 0, next = start; byte < 256; byte++) {
    const count = counts[byte] as number;
    if (count > 1) runs.push(next, next + count, depth + 1);
    counts[byte] = next;
    next += count;
  }
}

function moveToBuckets({ order, spare, digits, counts }: SortTables, start: number, end: number): void {
  for (let at = start; at < end; at++) {
    const byte = digits[at] as number;
    const place = counts[byte] as number;
    spare[place] = order[at] as number;
    counts[byte] = place + 1;
  }
}
