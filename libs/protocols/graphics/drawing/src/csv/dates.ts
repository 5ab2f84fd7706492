import { PictureError } from '../picture-file.ts';

const DATE = /^(\d{4}|\d\d?)[-./](\d\d?)[-./](\d{4}|\d\d?)(?:[T ,]+|$)/;
const TIME = /^(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([AP]M)? ?(?:Z|UTC|([-+]\d\d):?(\d\d)?)?$/i;

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const NAMED = [
  /^(?<day>\d\d?)[-./ ]+(?<month>[a-z]{3,9})[-./, ]+(?<year>\d{4}|\d\d)(?![\d:])/i,
  /^(?<month>[a-z]{3,9})[-./ ]+(?:(?<day>\d\d?)[-/, ]+)?(?<year>\d{4})\b/i,
];

/** Writes a date with an English month, or with only a year and a month, in figures and year first. */
function inFigures(cell: string): string {
  if (/^\d{4}-\d\d$/.test(cell)) return `${cell}-1`;
  const match = NAMED.map((form) => form.exec(cell)).find(Boolean);
  const { day = '1', month = '', year = '' } = match?.groups ?? {};
  const number = 1 + MONTHS.findIndex((name) => name.startsWith(month.toLowerCase()));
  return match && number > 0 ? `${year.padStart(4, '20')}-${number}-${day}${cell.slice(match[0].length)}` : cell;
}

export function isDate(cell: string): boolean {
  const rest = inFigures(cell).replace(DATE, '');
  return rest === '' ? cell !== '' : TIME.test(rest);
}

/** Whether the day comes before the month, in dates that end with their year. Points always mean that it does. */
export function isDayFirst(cells: Iterable<string>): boolean {
  let isMonthFirst = false;
  let doubtful: string | undefined;
  for (const cell of cells) {
    const [, first = '', second = ''] = DATE.exec(cell) ?? [];
    if (!first || first.length === 4) continue;
    if (Number(first) > 12 || /^\d+\./.test(cell)) return true;
    isMonthFirst ||= Number(second) > 12;
    if (Number(first) !== Number(second)) doubtful ??= cell;
  }
  if (isMonthFirst) return false;
  if (!doubtful) return true;
  throw new PictureError(`"${doubtful}" could start with its day or its month. Save the dates like 2024-12-31.`);
}

/** Milliseconds since 1970, with a time that names no zone taken as UTC. NaN if there is no such date. */
export function timeOf(written: string, dayFirst: boolean): number {
  const cell = inFigures(written);
  const [, first = '1970', second = '1', third = '1'] = DATE.exec(cell) ?? [];
  const order =
    first.length === 4 ? [first, second, third] : [third, ...(dayFirst ? [second, first] : [first, second])];
  const [year = 0, month = 0, day = 0] = order.map(Number);
  const date = new Date(Date.UTC(year < 100 ? year + 2000 : year, month - 1, day));
  if (!isDate(cell) || date.getUTCMonth() !== month - 1) return NaN;
  const [, hours = '0', minutes = '0', seconds = '0', half, zone = '0', zoneMinutes = '0'] =
    TIME.exec(cell.replace(DATE, '')) ?? [];
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const offset = 60 * Number(zone) + (zone.startsWith('-') ? -1 : 1) * Number(zoneMinutes);
  return date.getTime() + 1000 * (60 * (60 * hour + Number(minutes) - offset) + Number(seconds.replace(',', '.')));
}
