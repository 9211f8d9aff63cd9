/** The period that the text names. `to` is the first millisecond after it. */
export interface TypedDate {
  from: number;
  to: number;
  /** False for a year or a month alone. */
  hasDay: boolean;
}

type Problem = { problem: string };
type CalendarDate = [year: number, month?: number, day?: number];

const months = 'January February March April May June July August September October November December'.split(
  ' ',
);

const weekdayPattern = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b[.,\s]*/i;
const clockPattern =
  /(?:(?<=\d)t|,?\s(?:at\s)?)(\d\d?)(?=:|\s?[ap]\.?m)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)?\s?(?:([ap])\.?m\b\.?)?\s?(.*)$/i;
const offsetPattern = /^(?:z|utc?|gmt)?\s?(?:([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?)?$/i;

/** Unlike `Date.UTC`, this does not move the years 0 to 99 into the 1900s. */
function startOfDay(year: number, month = 1, day = 1): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

function numbersIn(text: string, pattern: RegExp): number[] {
  return pattern.exec(text)?.slice(1).filter(Boolean).map(Number) ?? [];
}

function readYearFirst(text: string): CalendarDate | undefined {
  const [year, month, day] = numbersIn(text, /^(\d{4}|[+-]\d{6})(?:[-/.](\d\d?)(?:[-/.](\d\d?))?)?$/);
  return year === undefined ? undefined : [year, month, day];
}

function readYearLast(text: string): CalendarDate | Problem | undefined {
  const [first = 0, second = 0, year] = numbersIn(text, /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4})$/);
  if (year === undefined) return undefined;
  if (first > 12 || first === 0 || second === 0) return [year, second, first];
  if (second > 12 || first === second) return [year, first, second];
  const inWords = (month: number, day: number): string => `${day} ${months[month - 1]}`;
  const inDigits = (month: number, day: number): string =>
    new Date(startOfDay(year, month, day)).toISOString().slice(0, 10);
  return {
    problem:
      `${text} is ambiguous: it could be ${inWords(second, first)} or ${inWords(first, second)}. ` +
      `Write ${inDigits(second, first)} or ${inDigits(first, second)}.`,
  };
}

function readMonthName(text: string): CalendarDate | undefined {
  const parts = text
    .toLowerCase()
    .replace(/(?<=\d)(?:st|nd|rd|th)\b|\bof\b/g, '')
    .split(/[\s,./-]+/)
    .filter(Boolean);
  const name = parts.find((part) => /^[a-z]{3,}$/.test(part));
  const year = parts.find((part) => /^\d{4}$/.test(part));
  const day = parts.find((part) => /^\d\d?$/.test(part));
  if (!name || !year || parts.length !== (day ? 3 : 2)) return undefined;
  const month = months.findIndex((each) => each.toLowerCase().startsWith(name)) + 1;
  return month === 0 ? undefined : [Number(year), month, day ? Number(day) : undefined];
}

/** Returns the milliseconds from midnight UTC, or `NaN` if there is no such time. */
function readClock(clock: RegExpExecArray): number | Problem {
  const [, hourText, minuteText = 0, secondText = 0, fraction = '', half, zone = ''] = clock;
  const offset = offsetPattern.exec(zone);
  // An abbreviation such as CST stands for different zones in different countries.
  if (!offset) return { problem: `“${zone}” is not an offset from UTC. Write one such as -04:00, or Z.` };
  const [, sign, offsetHours = 0, offsetMinutes = 0] = offset;
  const [hour, minute, second] = [Number(hourText), Number(minuteText), Number(secondText)];
  if (hour > (half ? 12 : 23) || minute > 59 || second > 59) return NaN;
  const hourOfDay = half ? (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hour;
  const minutesAhead = (sign === '-' ? -1 : 1) * (Number(offsetHours) * 60 + Number(offsetMinutes));
  const milliseconds = Number(fraction.padEnd(3, '0').slice(0, 3));
  return ((hourOfDay * 60 + minute - minutesAhead) * 60 + second) * 1000 + milliseconds;
}

export function notADate(text: string): string {
  return `${text || 'That'} is not a date. Write it as 2024-05-31 or 2024-05-31T09:30.`;
}

/**
 * Reads a typed date, or returns `undefined` if the text does not look like one. Every spelling is in UTC, as the panel
 * shows dates, unless it has an offset. `Date.parse` is not used, because it picks the zone by the spelling, guesses
 * the order of day and month, and turns 30 February into March.
 */
export function readTypedDate(typed: string): TypedDate | Problem | undefined {
  // A date that was copied from the console has a weekday before it and the zone's name after it.
  const text = typed
    .replace(/\s+/g, ' ')
    .trim()
    .replace(weekdayPattern, '')
    .replace(/(?<=[+-]\d{4}) \([^()]*\)$/, '');
  const clock = clockPattern.exec(text);
  const dateText = clock ? text.slice(0, clock.index) : text.replace(/(?<=\d) ?(?:z|utc|gmt)$/i, '');
  const date = readYearFirst(dateText) ?? readYearLast(dateText) ?? readMonthName(dateText);
  if (!Array.isArray(date)) return date;

  const [year, month, day] = date;
  const start = new Date(startOfDay(year, month, day));
  const invalid = { problem: notADate(typed.trim()) };
  if (start.getUTCMonth() + 1 !== (month ?? 1) || start.getUTCDate() !== (day ?? 1)) return invalid;
  if (!clock) {
    const end: CalendarDate = day ? [year, month, day + 1] : month ? [year, month + 1] : [year + 1];
    return { from: start.getTime(), to: startOfDay(...end), hasDay: day !== undefined };
  }
  const sinceMidnight = readClock(clock);
  if (typeof sinceMidnight !== 'number') return sinceMidnight;
  const from = new Date(start.getTime() + sinceMidnight).getTime();
  return day && !Number.isNaN(from) ? { from, to: from + 1, hasDay: true } : invalid;
}
