import assert from "node:assert/strict";
import test from "node:test";
import { brotliCompressSync, gzipSync } from "node:zlib";
import Papa from "papaparse";
import { dripstone, range, sample } from "../support/files.js";
import { dice, lines, read, readAnyhow, Reader, source, textsOf } from "../support/reading.js";

const { unpacked } = await source("reader/bytes/gzip");

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

const HEADER = "time,temp,place";
const RECORDS = Array.from(
  { length: 560 },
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

test("cells that were written as a table are read back, with any mix of line endings", () => {
  const roll = dice(5);
  const cell = () =>
    range(roll(5))
      .map(() => ["a", "7", " ", ",", ";", '"', "\n", "\r\n", "é", "😀"][roll(10)])
      .join("");
  for (let round = 0; round < 60; round++) {
    const delimiter = ",;\t¦"[roll(4)];
    const cells = range(1 + roll(20)).map(() => range(2 + roll(3)).map(cell));
    const rows = cells.map((row) => Papa.unparse([row], { delimiter, quotes: roll(3) === 0 }));
    const text = rows.map((row) => row + ["\n", "\r\n", "\r", "\r\r\n"][roll(4)]).join("");
    const got = readAnyhow(text, { delimiter, header: false, keepEmpty: true, quotes: true });
    assert.deepEqual(got.records, rows);
    assert.deepEqual(got.cells, cells);
  }
});

test("between spaces that line up columns, quotes enclose cells too", () => {
  const { cells } = readAnyhow('1   "a"    x\n22  "b c"  ""\n', { delimiter: " ", header: false });
  assert.deepEqual(
    cells.map((row) => row.map((cell) => cell.trim())),
    [
      ["1", "a", "x"],
      ["22", "b c", ""],
    ],
  );
});

test("spaces around quotes are read alike, whatever else the row holds", () => {
  for (const [other, cell] of [
    ["plain", "plain"],
    ['"a ""b"""', 'a "b"'],
    ['"two\nlines"', "two\nlines"],
  ]) {
    const { cells } = readAnyhow(`"a"  , "b",${other}\n`, { format: "csv", delimiter: ",", header: false });
    assert.deepEqual(cells, [["a", ' "b"', cell]]);
  }
});

test("rows are whole where they are longer than what is parsed at a time, or follow many stray quotes", () => {
  const long = `1\t"${"word\n".repeat(40_000)}"`;
  const rows = [long, ...range(3000).map((row) => `${row}\t"said" so`), long];
  assert.deepEqual(read(lines(["n\ttext", ...rows]), { delimiter: "\t" }).records, rows);
});

test("millions of blank lines cost no memory, wherever they are", () => {
  const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=100" };
  const blank = "\n".repeat(9e6);
  const input = [blank, "t,v\n", blank, "1,5\n", " \r\n".repeat(3e6), "2,7\nt,v\n"].join("");
  const { stdout, stderr } = dripstone("curate fr:1", { env, input });
  assert.equal(stdout, "t,v\n1,5\n2,7\nt,v\n");
  assert.match(stderr, /taken as 1 record, at line 21000004/);
});

test("the NULs that truncation or a crash leaves are passed over, with one note", () => {
  const hole = Buffer.alloc(3000);
  const { header, records, notes } = readAnyhow(bytes(hole, "t,v\n1,2\n", hole, "3,4\n", hole));
  assert.deepEqual([header, records], ["t,v", ["1,2", "3,4"]]);
  assert.match(notes, /^passed over 9,000 NUL bytes, where text may be lost$/m);
});

test("a loose quote is only text if it would join two rows into one that is too wide", () => {
  const rows = ['1\t2\t"five', 'six"\t7\t8', "9\t10\tend"];
  assert.deepEqual(readAnyhow(lines(["a\tb\tc", ...rows])).records, rows);
});

test("in a log, a lone CR beside LFs is text", () => {
  const bar = range(2000)
    .map((step) => `\r${step}%`)
    .join("");
  assert.deepEqual(readAnyhow(`${bar}\none\r\ntwo\r\r\n${bar}\nend`).records, [bar, "one", "two", bar, "end"]);
  assert.deepEqual(readAnyhow("one\rtwo\r\rthree\r").starts, [1, 2, 4]);
  assert.equal(read(`a,b\n${"\r".repeat(300_000)}1,2\n`).starts[0], 300_002);
  const long = range(1e6).map((step) => `line ${step}`);
  assert.deepEqual(read(`${long.join("\r")}\r\nlast\n`).records, [...long, "last"]);
});

/** Noise, made of all that the reader gives a meaning to. */
function noise(roll) {
  const parts = ["a", "name", "1", "2.5", ",", ",", "\t", '"', '"', "\n", "\n", "\n", "\r", "\r\n", "#", " ", "é", [0xe9]];
  const top = roll(8) === 0 ? `t\tv\n${"1\t2\n".repeat(500)}` : ["", "t,v\n", "t\tv\n"][roll(3)];
  return bytes(top, ...range(roll(60)).map(() => parts[roll(parts.length)]));
}

test("nothing depends on how the input is cut, or on when it is previewed", () => {
  const roll = dice(11);
  const outcome = (input, pieceSize, previews) => {
    const [records, notes] = [[], []];
    const reader = new Reader(
      {},
      (batch) => records.push(...textsOf(batch)),
      (note) => notes.push(note.text),
    );
    try {
      for (let start = 0; start < input.length; start += pieceSize) {
        reader.write(input.subarray(start, start + pieceSize));
        if (previews && start > input.length - 20) assert.doesNotThrow(() => unlessRefused(() => reader.preview(() => {})));
      }
      reader.end();
      return { records, layout: reader.layout, notes: notes.sort() };
    } catch (error) {
      if (!error.settings) throw error;
      return { records, error: error.message };
    }
  };
  const unlessRefused = (work) => {
    try {
      work();
    } catch (error) {
      if (!error.settings) throw error;
    }
  };
  for (let round = 0; round < 200; round++) {
    const input = noise(roll);
    const whole = outcome(input, 1 << 30);
    for (const size of [1, 2 + roll(9)]) assert.deepEqual(outcome(input, size, size > 1), whole, JSON.stringify(String(input)));
  }
});

test("a reader goes on from where another stopped, at any byte", () => {
  const table = 'time,note\r\n1,"é\r\n€"\r\n2,plain\r\n3,"a ""b"""\r\n';
  for (const file of [
    bytes(table),
    Buffer.from(`\ufeff${table}`, "utf16le"),
    bytes("one\n\r1%\r2%\ntwo é\n"),
    bytes("a,b\r1,2\r3,4\r"),
  ]) {
    for (let cut = 0; cut <= file.length; cut++) {
      const records = [];
      const take = (batch) => records.push(...textsOf(batch));
      const first = new Reader({}, take, () => {});
      first.write(file.subarray(0, cut));
      first.end(true);
      const second = new Reader({ earlier: first.layout }, take, () => {}, first.place);
      second.write(file.subarray(first.place?.offset ?? 0));
      second.end(true);
      assert.deepEqual(records, read(file).records, `cut at ${cut}`);
    }
  }
});

test("bad bytes are replaced and counted, and spoil no other text", () => {
  for (const name of ["bad-byte.log", "bad-byte-first.log"]) {
    const { records, notes } = readAnyhow(sample(`inputs/${name}`));
    assert.deepEqual(
      records.filter((record) => record.startsWith("café")),
      ["café opened", "café closed"],
    );
    assert.match(notes, name === "bad-byte.log" ? /replaced 2 bad bytes .* from line 2/ : /replaced 1 bad byte .* at line 1/);
  }
  const filler = "plain\n".repeat(20_000);
  for (const [first, expected] of [
    [[0xff], "\ufffd"],
    [[0x16, 3, 1, 0xe2, 0x9a, 0xc4, 0xd7, 0xe8], "\x16\x03\x01\ufffd\ufffd\ufffd\ufffd"],
    [[0xe9], "é"],
  ]) {
    const { records } = read(bytes("got ", first, "\n", filler, "café\n"));
    assert.deepEqual([records[0], records.at(-1)], [`got ${expected}`, "café"]);
  }
  assert.match(read(bytes("é\n", filler, [0xe9], "\n")).notes, /1 bad byte .* at line 20002/);
  assert.match(read(bytes("a ", [0xff], "\n"), { encoding: "utf-8" }).notes, /1 bad byte/);
  assert.doesNotMatch(read("a \ufffd\n").notes, /bad byte/);
});

test("a code page is told from a few words, with a warning", () => {
  for (const [encoding, header, hex] of [
    ["windows-1251", "время;температура", "e2f0e5ecff3bf2e5ecefe5f0e0f2f3f0e0"],
    ["windows-1251", "город;Москва", "e3eef0eee43bcceef1eae2e0"],
    ["koi8-r", "время;температура;давление", "d7d2c5cdd13bd4c5cdd0c5d2c1d4d5d2c13bc4c1d7ccc5cec9c5"],
    ["shift_jis", "日時;気温;湿度", "93fa8e9e3b8b4389b73b8ebc9378"],
    ["shift_jis", "データ;センサー", "8366815b835e3b835a83938354815b"],
    ["euc-jp", "データベースへの接続;失敗しました", "a5c7a1bca5bfa5d9a1bca5b9a4d8a4cec0dcc2b33bbcbac7d4a4b7a4dea4b7a4bf"],
    ["gb18030", "时间;温度;湿度", "cab1bce43bcec2b6c83bcaaab6c8"],
    ["big5", "時間;溫度;濕度", "aec9b6a13bb7c5abd73bc0e3abd7"],
    ["euc-kr", "시간;온도;습도", "bdc3b0a33bbfc2b5b53bbdc0b5b5"],
    ["iso-8859-5", "время;температура;давление", "d2e0d5dcef3be2d5dcdfd5e0d0e2e3e0d03bd4d0d2dbd5ddd8d5"],
    ["iso-8859-6", "الوقت;درجة الحرارة في المدينة", "c7e4e8e2ca3bcfd1ccc920c7e4cdd1c7d1c920e1ea20c7e4e5cfeae6c9"],
    ["iso-2022-jp", "日時;気温", "1b2442467c3b7e1b28423b1b2442352432391b2842"],
    ["iso-8859-7", "χρόνος;θερμοκρασία", "f7f1fcedeff23be8e5f1ecefeaf1e1f3dfe1"],
    [
      "windows-1250",
      "Łódź;Błąd połączenia z bazą danych",
      "a3f3649f3b42b3b96420706fb3b9637a656e6961207a2062617ab92064616e796368",
    ],
    ["windows-1252", "größe;température °C;ação", "6772f6df653b74656d70e972617475726520b0433b61e7e36f"],
  ]) {
    const got = readAnyhow(bytes(Buffer.from(hex, "hex"), "\n", lines(range(50).map((row) => `${row};2`))));
    assert.equal(got.header, header);
    assert.match(got.notes, new RegExp(`not UTF-8, so it is read as ${encoding}, a guess that gives "${header.slice(0, 2)}`));
  }
  assert.match(read(Buffer.from("aee8a8a1aaa00a", "hex")).notes, /code page is unknown.*probably wrong/);
  assert.deepEqual(read(Buffer.of(0xe4, 10), { encoding: "windows-1251" }).records, ["д"]);
});

async function unpack(input, pieceSize, cutShort, onNote) {
  const pieces = range(Math.ceil(input.length / pieceSize)).map((index) =>
    input.subarray(index * pieceSize, (index + 1) * pieceSize),
  );
  const out = [];
  for await (const piece of unpacked(pieces, cutShort, onNote)) out.push(Buffer.from(piece));
  return String(Buffer.concat(out));
}

test("gzip is unpacked, in one member or many, and its damage is noticed", async () => {
  const long = lines(range(60_000).map((row) => row % 10));
  const packed = gzipSync(CLEAN);
  const joined = bytes(packed, gzipSync(""), gzipSync(long), Buffer.alloc(9), packed, Buffer.alloc(3));
  for (const pieceSize of [1, 50, packed.length, 1 << 16]) {
    assert.equal(await unpack(joined, pieceSize), CLEAN + long + CLEAN);
    assert.equal(await unpack(bytes("a"), pieceSize), "a");
    for (const lost of [1, 8, 100]) await assert.rejects(unpack(packed.subarray(0, -lost), pieceSize), /stops short/);
    for (const trailer of ["", "\n", "\x1fa", "\0\0more text"]) {
      const notes = [];
      assert.equal(await unpack(bytes(packed, trailer), pieceSize, undefined, ({ text }) => notes.push(text)), CLEAN);
      assert.deepEqual(notes, trailer ? ["ignored the bytes after the end of the gzip data"] : []);
    }
    await assert.rejects(unpack(bytes(packed, [0x1f, 0x8b], "more text"), pieceSize), /damaged/);
    await assert.rejects(unpack(bytes(packed.subarray(0, -8), "0000", packed.subarray(-4)), pieceSize), /damaged/);
  }
  assert.equal(await unpack(packed.subarray(0, -4), 50, () => true), CLEAN);
});

test("what is not text is refused by name", () => {
  for (const [file, name] of [
    [sample("inputs/table.csv.xz"), /compressed with xz/],
    [sample("inputs/table.csv.zst"), /compressed with zstd/],
    [sample("inputs/table.csv.bz2"), /compressed with bzip2/],
    [sample("inputs/table.csv.lz4"), /compressed with lz4/],
    [sample("inputs/table.csv.lzma"), /compressed with lzma/],
    [brotliCompressSync(CLEAN), /not text, and may be compressed/],
    [bytes("a.log", Buffer.alloc(252), "ustar\0"), /tar archive/],
    ["PK\x03\x04", /workbook/],
  ])
    for (const pieceSize of [1, 1 << 16]) assert.throws(() => read(file, {}, pieceSize), name);
});

test("what cannot be read is refused with its line", () => {
  const long = "x".repeat(17 << 20);
  assert.throws(() => read(`${CLEAN}1,2,"open\n3,4,5\n`), /line 749: a quote is never closed/);
  assert.throws(() => read(`${CLEAN}1,2,"a"b\n`), /line 749: .*after its closing quote/);
  assert.throws(() => read(`${CLEAN}1,2,"\n${long}`), /line 749: a record is over the limit of 16 MB, since a quote/);
  assert.throws(() => read(`a\nb\n${"é".repeat(9 << 20)}\nc\n`), /line 3: a record is over the limit/);
  assert.throws(() => read('a,b\n1,"open\n2,"x"\n3,y\n'), /line 2: a quoted field is not closed/);
  assert.throws(() => read(long), /line 1: a record is over the limit/);
  assert.throws(() => read(`a\n${long.repeat(3)}`), /line 2: a record is over the limit/);
});
