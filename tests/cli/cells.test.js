// Times and numbers, as people and programs write them.
import assert from "node:assert/strict";
import test from "node:test";
import { DateTime } from "luxon";
import { dice, source } from "../support/reading.js";

const { countedTimeIn, timesIn } = await source("reader/cells/times");
const { numberIn } = await source("reader/cells/numbers");

test("a time that Luxon writes in any usual form is read back", () => {
  const roll = dice(3);
  for (const [format, unit, zone = "utc", locale = "en-US"] of [
    ["yyyy-MM-dd'T'HH:mm:ss.SSS'Z'", "millisecond"],
    ["yyyy-MM-dd HH:mm:ss,SSS", "millisecond"],
    ["yyyy-MM-dd HH:mm:ss.SSS'999'ZZ", "millisecond", "Asia/Kolkata"],
    ["yyyy-MM-dd'T'HH:mm:ssZZZ", "second", "America/New_York"],
    ["yyyy-MM-dd'T'HH:mm:ssZZ'[Europe/Paris]'", "second", "Europe/Paris"],
    ["yyyy-MM-dd'T'HH:mm:ss'Z[Europe/London]'", "second"],
    ["yyyy-MM-dd HH:mm:ss ZZZ 'CET'", "second", "Europe/Paris"],
    ["yyyy-MM-dd HH:mm 'UTC'", "minute"],
    ["yyyy-MM-dd", "day"],
    ["yyyy-MM", "month"],
    ["yyyy-'Q'q", "quarter"],
    ["yyyy'Q'q", "quarter"],
    ["yyyyMMdd'T'HHmmss'Z'", "second"],
    ["yyyyMMddHHmmss", "second"],
    ["kkkk-'W'WW-c", "day"],
    ["yyyy/M/d H:mm", "minute"],
    ["yyyy年M月d日 H:mm", "minute"],
    ["dd/MM/yyyy HH:mm:ss", "second"],
    ["d.M.yy", "day"],
    ["M/d/yyyy, h:mm:ss a", "second"],
    ["MM-dd-yy hh:mma", "minute"],
    ["d-MMM-yyyy", "day"],
    ["MMMM d, yyyy", "day"],
    ["d. MMM yyyy", "day", "utc", "de"],
    ["EEE d MMMM yyyy", "day", "utc", "fr"],
    ["EEE, dd MMM yyyy HH:mm:ss 'GMT'", "second"],
    ["EEE MMM d HH:mm:ss 'UTC' yyyy", "second"],
    ["dd/MMM/yyyy:HH:mm:ss ZZZ", "second", "Australia/Adelaide"],
  ]) {
    let time = 0;
    for (let round = 0; round < 60; round++) {
      time = round % 3 ? time + roll(4e6) : Date.UTC(1990, 0) + roll(2e9) * 1000;
      const moment = DateTime.fromMillis(time, { zone, locale }).startOf(unit);
      const text = moment.toFormat(format);
      assert.equal(timesIn(text)[/^M+[/-]/.test(format) ? 1 : 0], moment.toMillis(), text);
    }
  }
});

test("times may be numbers, and what is no time is not taken for one", () => {
  const time = Date.UTC(2024, 4, 1, 12, 0, 1);
  for (const [unit, text, expected] of [
    ["s", "1714564801.123", time + 123],
    ["s", "1714564801,5", time + 500],
    ["s", "1,714,564,801", time],
    ["ms", "1714564801000", time],
    ["us", "1714564801000999", time],
    ["ns", "1714564801001000000", time + 1],
    ["excel", "45413.500012", time],
    ["year", "1990", Date.UTC(1990, 0)],
    ["s", "1714564801000", NaN],
  ])
    assert.equal(countedTimeIn(text, unit), expected, text);
  assert.equal(timesIn("2024-04-30 24:00")[0], Date.UTC(2024, 4, 1));
  for (const text of [
    "",
    "12:00:00",
    "2023-02-29",
    "2024-05-01 25:00",
    "2024-05-01 10:61",
    "2024-05-01 13:00 PM",
    "1.2.3",
    "10.0.0.1",
    "May",
    "May 1 10:00:00",
    "2024-05-01 10:00 IST",
    "Total 2024",
    "1714564801",
  ])
    assert.deepEqual(timesIn(text), [NaN, NaN], text);
});

test("a plain number is exactly what Number reads", () => {
  const roll = dice(9);
  const digits = (count) => Array.from({ length: count }, () => roll(10)).join("");
  for (let round = 0; round < 20_000; round++) {
    const text = `${["", "-", "+", " "][roll(4)]}${digits(1 + roll(10))}.${digits(roll(12))}${roll(9) ? "" : `e-${roll(30)}`}`;
    assert.equal(numberIn(text, "."), Number(text), text);
    assert.equal(numberIn(text.replace(".", ","), ","), Number(text), text);
  }
});

test("a number is read as each locale formats it, and nothing else is a number", () => {
  for (const locale of ["en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE"]) {
    const mark = (0.5).toLocaleString(locale)[1];
    for (const options of [
      {},
      { style: "currency", currency: "EUR", currencyDisplay: "narrowSymbol", currencySign: "accounting" },
    ]) {
      for (const value of [0.25, 1234567.5, ...(options.style && locale === "de-CH" ? [] : [-98765.25])]) {
        const text = value.toLocaleString(locale, options).replace("EUR", "€");
        assert.equal(numberIn(text, mark), value, text);
      }
    }
  }
  assert.deepEqual([numberIn("１２．５", "."), numberIn("12.5%", "."), numberIn("1.234,5-", ",")], [12.5, 12.5, -1234.5]);
  for (const text of ["", "-", ".", "NaN", "Infinity", "1e999", "0x10", "1,5", "1.2.3", "12 kg", "<5", "#DIV/0!", "10²", "1-2"])
    assert.equal(numberIn(text, "."), NaN, text);
});
