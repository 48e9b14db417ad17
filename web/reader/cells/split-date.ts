// A time that is split over columns, such as a year and a month.

export type DatePart = "date" | "year" | "quarter" | "month" | "week" | "day" | "clock" | "hour" | "minute" | "second";

/** The cells as one text, for `timesIn`. A day with no month is a day of the year. */
export function joinedTime(parts: DatePart[], cells: string[]): string {
  // A column with a gap in it is saved as 2020.0 by pandas.
  const texts = cells.map((cell) => cell.trim().replace(/^(\d+)\.0$/, "$1"));
  if (texts.includes("")) return "";
  const given: Partial<Record<DatePart, string>> = Object.fromEntries(parts.map((part, index) => [part, texts[index]]));
  const { hour = "0", minute = "0", second = "0" } = given;
  return `${given.date ?? dateOf(given)} ${given.clock ?? `${hour}:${minute.padStart(2, "0")}:${second.replace(/^\d\b/, "0$&")}`}`;
}

function dateOf({ year = "", quarter, month, week, day }: Partial<Record<DatePart, string>>): string {
  if (!/^\d{4}$/.test(year)) return year;
  if (month) return `${year}-${month}-${day ?? 1}`;
  if (week) return `${year}-W${week.padStart(2, "0")}-${day ?? 1}`;
  if (day) return `${year}-${day.padStart(3, "0")}`;
  return `${year}-${3 * Number(quarter?.replace(/^q/i, "") ?? 1) - 2}-1`;
}
