import assert from "node:assert/strict";
import test from "node:test";
import { tsImport } from "tsx/esm/api";

const { Reader } = await tsImport("../../web/records/reader.ts", import.meta.url);

function read(input, settings = {}, pieceSize = 1 << 16) {
  const [bytes, records, notes] = [Buffer.from(input), [], []];
  const onBatch = (batch) => records.push(...Array.from({ length: batch.length }, (_, index) => batch.text(index)));
  const reader = new Reader(settings, onBatch, (note) => notes.push(note.text));
  for (let start = 0; start < bytes.length; start += pieceSize) reader.write(bytes.subarray(start, start + pieceSize));
  reader.end();
  return { ...reader.layout, records, notes: notes.join("\n") };
}

const HEADER = "time,temp,place";
const RECORDS = Array.from(
  { length: 260 },
  (_, row) => [`${row},20.5,Zürich €`, `${row},,"two\nlines, ""quoted"""`, `${row},-3,`][row % 3],
);
const CLEAN = `${[HEADER, ...RECORDS].join("\n")}\n`;

test("a file as people save it gives the records of a clean one, however it arrives", () => {
  const saved = {
    clean: CLEAN,
    bom: `\ufeff${CLEAN}`,
    utf16: Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
    utf16be: Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16(),
    unmarkedUtf16: Buffer.from(CLEAN, "utf16le"),
    windows1252: Buffer.from(CLEAN.replaceAll("€", "\x80"), "latin1"),
    crlf: `${[HEADER, ...RECORDS].join("\r\n")}\r\n`,
    cr: [HEADER, ...RECORDS].join("\r"),
    noFinalNewline: CLEAN.trimEnd(),
    emptyRows: `\n${[HEADER, ...RECORDS].join("\n").replace("\n3,", "\n\n,,\n3,")}\n\n`,
    title: `Readings\n\n${CLEAN}`,
    paddedTitle: `Readings,,\n,,\n${CLEAN}`,
    titleWithCommas: `Readings, roof, May\n\n${CLEAN}`,
  };
  for (const [name, file] of Object.entries(saved)) {
    for (const pieceSize of [1, 7, 1 << 16]) {
      const { header, records } = read(file, {}, pieceSize);
      assert.deepEqual({ header, records }, { header: HEADER, records: RECORDS }, `${name} in pieces of ${pieceSize}`);
    }
  }
  assert.match(read(saved.emptyRows).notes, /left out 3 empty rows, from line 7/);
  assert.match(read(saved.title).notes, /left out a title above the header: "Readings"/);
  assert.match(read(saved.windows1252).notes, /windows-1252/);
});

test("the layout is guessed", () => {
  for (const [text, format, delimiter, header, count] of [
    ["1\n2\n3\n", "lines", ",", null, 3],
    ['he said "hi\nthen, left\nand, "so" on\n', "lines", ",", null, 3],
    ["hello, world\ngood day, all\n", "lines", ",", null, 2],
    ["2024-05-01 12:00:00,123 INFO up\n2024-05-01 12:00:01,456 INFO down\n", "csv", ",", null, 2],
    ['{"a":1,"b":2}\n{"a":3,"b":4}\n', "jsonl", ",", null, 2],
    ["t;v\n1,5;2,5\n3,5;4\n", "csv", ";", "t;v", 2],
    ["1,5;2,5\n3,5;4,5\n", "csv", ";", null, 2],
    ["temp\n1,5\n2\n3,25\n", "csv", ";", "temp", 3],
    ["temp\nn/a\n2\n3\n4\n", "csv", ";", "temp", 4],
    ["a\tb\n1\tx, y\n", "csv", "\t", "a\tb", 1],
    ["name,city,\nAda,London,\nBo,Oslo,\n", "csv", ",", "name,city,", 2],
    ["job1,ok\njob2,failed\n", "csv", ",", null, 2],
    [",a\n0,1\n1,2\n", "csv", ",", ",a", 2],
    ["a,b\n1,2,3\n4\n5,6\n7,8\n9,9\n1,1\n", "csv", ",", "a,b", 6],
  ]) {
    const got = read(text);
    assert.deepEqual([got.format, got.delimiter, got.header, got.records.length], [format, delimiter, header, count], text);
  }
});

test("a doubt is stated, and a setting settles it", () => {
  assert.match(read("name,city\nAda,London\n").notes, /the header may really be a record/);
  assert.match(read("land,2019\nPeru,5\n").notes, /taken as a record and not as a header/);
  assert.match(read("t,v\ns,°C\n1,2\n3,4\n5,6\n").notes, /may be more of the header/);
  assert.match(read("a,b\n1,2\n3,4,5\n6,7\n").notes, /1 row with more or fewer than 2 cells, at line 3/);
  assert.equal(read("land,2019\nPeru,5\n", { header: true }).header, "land,2019");
  assert.deepEqual(read("x\ny\na,b\n1,2\n", { skip: 2, header: false }).records, ["a,b", "1,2"]);
  assert.deepEqual(read("a\n\nb\n", { keepEmpty: true }).records, ["a", "", "b"]);
  assert.deepEqual(read(Buffer.of(0xe4, 10), { encoding: "windows-1251" }).records, ["д"]);
});

test("what cannot be read is refused with its line", () => {
  const long = "x".repeat(17 << 20);
  assert.throws(() => read(`${CLEAN}1,2,"open\n3,4,5\n`), /line 349: a quote is never closed/);
  assert.throws(() => read(`${CLEAN}1,2,"a"b\n`), /line 349: .*after its closing quote/);
  assert.throws(() => read(`${CLEAN}1,2,"\n${long}`), /line 349: a record is over the limit of 16 MB, since a quote/);
  assert.throws(() => read(`a\nb\n${"é".repeat(9 << 20)}\nc\n`), /line 3: a record is over the limit/);
  assert.throws(() => read('a,b\n1,"open\n2,"x"\n3,y\n'), /line 2: a quoted field is not closed/);
  assert.throws(() => read(long), /line 1: a record is over the limit/);
  assert.throws(() => read(Buffer.concat([Buffer.from("é\nb\n"), Buffer.of(0xe9, 10)])), /line 3: the text is not valid UTF-8/);
  assert.throws(() => read("PK\x03\x04"), /workbook/);
});
