// Logs and tables as real programs write them, each with its right reading.
import assert from "node:assert/strict";
import test from "node:test";
import { range, sample } from "../support/files.js";
import { lines, readAnyhow } from "../support/reading.js";

const times = (count, line) => range(count).map(line);
const clock = (step) => `10:${String(Math.floor(step / 60) % 60).padStart(2, "0")}:${String(step % 60).padStart(2, "0")}`;
const stamp = (step) => `2024-05-01 ${clock(step)}`;

test("the sample files are read rightly, by name and from stdin", () => {
  for (const [name, header, count] of [
    ["py-logging.log", null, 5],
    ["late-merge.log", null, 6],
    ["late-quote.log", null, 202],
    ["banner-lost.log", null, 9],
    ["progress.log", null, 4],
    ["bad-byte.log", null, 3],
    ["bad-byte-first.log", null, 3],
    ["mixed-cr.csv", "a,b", 4],
    ["crcrlf.csv", "a,b", 2],
    ["comments21.csv", "year,level", 40],
    ["comment-commas.csv", "year,level,flag", 8],
    ["metadata-block.csv", "Month,Hour,Watts", 8],
    ["toa5.dat", '"TIMESTAMP","RECORD","Volts"', 8],
    ["pandas-default.csv", ",0,1", 3],
    ["quote.tsv", "id\ttext", 3],
    ["quote-merge.tsv", "id\ttext", 5],
  ]) {
    for (const settings of [{ name }, {}]) {
      const got = readAnyhow(sample(`inputs/${name}`), settings);
      assert.deepEqual([got.format, got.header, got.records.length], [header ? "csv" : "lines", header, count], name);
      if (header) assert.doesNotMatch(got.records.join(), /\r/);
    }
  }
});

const LOGS = {
  syslog: times(40, (n) => `May  1 ${clock(n)} host kernel: [${n}.5] usb 1-1: New device, idVendor=1d6b, idProduct=${n}`),
  "syslog with bare commas": times(40, (n) => `May  1 ${clock(n)} host dhclient[7]: options routers,"dns ${n}`),
  "RFC 5424": times(9, (n) => `<34>1 2024-05-01T${clock(n)}Z host su - ID47 [a x="1",y="${n}"] failed`),
  log4j: [
    "log4j:WARN No appenders found, using defaults",
    ...times(30, (n) => `${stamp(n)},123 [main] INFO  org.example.App - row ${n}`),
    "java.io.IOException: closed",
    "\tat org.example.App.run(App.java:10)",
    "\tat org.example.App.main(App.java:3)",
  ],
  "a stack trace that outweighs its log": [`${stamp(0)},123 ERROR failed`, ...times(30, (n) => `\tat a.B.c(B.java:${n})`)],
  "Python, with no level": ["Ready,set", ...times(9, (n) => `${stamp(n)},100 - app - sent "${n}`)],
  Kafka: times(9, (n) => `[${stamp(n)},100] INFO Rolled segment ${n} (kafka.log.Log)`),
  nginx: times(
    30,
    (n) =>
      `10.0.0.${n} - - [01/May/2024:${clock(n)} +0000] "GET /a,b HTTP/1.1" 200 ${n} "-" "Mozilla/5.0 (X11; Linux) (KHTML, like Gecko)"`,
  ),
  loguru: ["Shed | version two | starting", ...times(9, (n) => `${stamp(n)}.123 | INFO     | app:run:${n} | "step`)],
  bars: times(9, (n) => `20240501-${clock(n)}:606|Step_LSC|30002312|onStandStepChanged ${n}`),
  "bars under a banner": ["Starting", ...times(9, (n) => `${stamp(n)}|worker|${n}|"done`)],
  "Compose output": ["Attaching to web, db", ...times(9, (n) => `web_1  | request ${n}`)],
  zap: times(9, (n) => `2024-05-01T${clock(n)}Z\tINFO\tapp/main.go:${n}\t"served`),
  "Windows servicing": times(9, (n) => `${stamp(n)}, Info                  CBS    Loaded "${n}`),
  logfmt: times(9, (n) => `time=2024-05-01T${clock(n)}Z level=info tags=a,b msg="step ${n}"`),
  training: ["Using the GPU", ...times(9, (n) => `epoch ${n}, loss 0.${n}, accuracy 0.9${n}`)],
  tqdm: [times(30, (n) => `\r ${n}%|###  | ${n}/100 [00:01<00:09,9.1it/s]`).join(""), "saved,ok"],
  "a log that ends in a small table": [...times(30, (n) => `loading shard ${n}`), "class,score", "cat,0.5", "dog,0.7"],
  "comments above no table": ["# started by cron", "# do not edit", "one thing", "another"],
  "a table that R prints": ["   mpg cyl", "1 21.0   6", "2 22.8   4"],
};

test("a log is plain lines, all of them, whatever its name", () => {
  for (const [kind, log] of Object.entries(LOGS)) {
    for (const name of [undefined, "app.log.1"]) {
      const { format, header, records } = readAnyhow(lines(log), { name });
      assert.deepEqual({ format, header, records }, { format: "lines", header: null, records: log }, `${kind} as ${name}`);
    }
  }
});

/** What is above the header, the header, and the records. */
const TABLES = {
  NOAA: [
    [...times(700, (n) => `# Note ${n}: see "Methods, part 2; or write`), "#"],
    "year,month,decimal date,average",
    times(9, (n) => `1958,${n + 1},1958.${n},315.7${n}`),
  ],
  USGS: [
    ["# retrieved: 2024-05-01 10:00:00", "#"],
    "agency\tsite\tdatetime\tflow",
    ["5s\t15s\t20d\t14n", ...times(9, (n) => `USGS\t0164\t${stamp(n)}\t${n}`)],
  ],
  "numpy, with the header in a comment": [["# Made by hand"], "# t,x", times(9, (n) => `${n}.0e+00,1.${n}e-01`)],
  "words under a header in a comment": [["# Codes, by the ISO", "#"], "#code\tname", ["AD\tAndorra", "AE\tEmirates"]],
  "words under a comment and a header": [["# Codes, by the ISO"], "code,name", ["AD,Andorra", "AE,Emirates"]],
  "a record of words among numbers": [
    [],
    "package,size,note",
    ["one,5,big", "two,6,none", "three,unknown,lost", ...times(9, (n) => `p${n},7,8`)],
  ],
  "padded metadata above words": [
    ["Source,Bank,,", "Updated,2024-06-28,,"],
    "land,code,1960,1961",
    ["Peru,PER,1.5,2.5", "Chad,TCD,3.5,"],
  ],
  "an empty last column": [[], "land,size,note", ["Peru,5,", "Chad,6,"]],
  "a number column": [[], "#,name", ["1,Ada", "2,Bo"]],
  "comments that a spreadsheet saved": [['"# Site, roof",,', "# Units vary,,"], "t,a,b", ["1,2,3", "4,5,6"]],
  "World Bank": [
    ['"Data Source","World Development Indicators",', "", '"Last Updated Date","2024-06-28",', ""],
    '"Country Name","Country Code","1960","1961","1962",',
    ['"Aruba","ABW","","","",', '"Peru","PER","5.1","6.2","2005",', '"Chad","TCD","1.5","","7.25",'],
  ],
  "years over counts": [[], "country,1990,2000,2010", ["Peru,21,26,29", "Chad,6,8,11"]],
  "an amount that looks like a year": [[], null, ["Ada,1950", "Bo,320", "Cy,45"]],
  "one year": [[], "country,2020", ["Peru,21.5", "Chad,6.5"]],
  "dates as columns": [[], "region,Lat,1/22/20,1/23/20", ["Peru,-9.2,0,1", "Chad,15.5,0,0"]],
  wavelengths: [[], "sample,400,410,420", ["a,0.1,0.2,0.3", "b,0.2,0.3,0.4"]],
  "pandas, of whole numbers": [[], ",0,1", ["0,5,7", "1,3,9"]],
  "pandas, with no index": [[], "0,1,2", ["0.5,0.7,0.1", "0.3,0.9,0.2"]],
  "a pandas Series": [[], ",0", ["0,0.5", "1,0.3"]],
  "R's write.csv": [[], '"","mpg","cyl"', ['"Mazda RX4",21,6', '"Datsun 710",NA,4']],
  "R's write.table": [[], '"mpg"\t"cyl"', ['"Mazda RX4"\t21\t6', '"Datsun 710"\t22.8\t4']],
  "an oscilloscope": [
    ["Model,DPO4034", "Firmware,2.68", ...times(25, (n) => `Setting ${n},${n}`), "Label,Probe", ""],
    "TIME,CH1",
    times(6, (n) => `-1.${n}e-03,0.0${n}`),
  ],
  "more metadata than records": [times(20, (n) => `Key ${n},word`), "t,a,b", times(9, (n) => `${n},2,3`)],
  "padded metadata of words": [["Station,Roof,,", "Operator,Ada,Bo,", ",,,"], "t,a,b,c", ["1,2,3,4", "5,6,7,8"]],
  "metadata as wide as the table": [["Station:,Roof", "Height,12.5"], "t,v", ["1,2", "3,4"]],
  "metadata under its own header": [["Source,Latitude", "Model,12.5"], "Year,Month,Watts", ["2020,1,5", "2020,2,7"]],
  HOBO: [['"Plot Title: 123"'], '"#","Date Time, GMT-04:00","Temp, °F"', times(5, (n) => `${n},05/01/24 ${clock(n)} AM,7${n}.1`)],
  "Excel's delimiter line": [["sep=;"], "t;v", ["1;2,5", "3;4,5"]],
  "month names": [["Sales"], "day,shop", ['"Jan 5, 2024",north', '"Jan 6, 2024",south']],
  "a log that is a table": [[], "time,level,message", times(9, (n) => `${stamp(n)},INFO,"took ${n}, or so"`)],
  "bars with a header": [[], "id|name|score", ["1|Ada|5", '2|"Bo|7', "3|Cy|9"]],
  "a TSV from a spreadsheet": [[], "id\tnote\tn", ['1\t"two\nlines"\t5', '2\t"a ""word"""\t6', '3\t"tab\tinside"\t7']],
  "gaps in the first rows": [[], "t,v", ["1,n/a", "n/a,n/a", "ERR,ERR", "3,4", "5,6", "7,8"]],
  "counts that only look numbered": [[], null, ["0,1,2", "3,4,5", "6,7,8"]],
  "a first row of whole numbers": [[], null, ["0,0,5", "0.1,0.5,4.5", "0.2,0.9,4.1"]],
  "years in a column": [[], null, ["1990,2000", "1991,2001", "1992,2002"]],
  "two times in a row": [[], null, times(5, (n) => `${stamp(n)},${stamp(n + 1)},${n}`)],
  "milliseconds in a column": [[], null, times(5, (n) => `${stamp(n)},12${n},7`)],
  "a title above no header": [[], null, ["Readings", ...times(9, (n) => `${n},2.5`)]],
};

test("a table is found under its preamble, with or without a name", () => {
  for (const [kind, [preamble, header, records]] of Object.entries(TABLES)) {
    for (const name of [undefined, "table.csv"]) {
      const got = readAnyhow(lines([...preamble, ...(header ? [header] : []), ...records]), { name });
      assert.deepEqual([got.format, got.header, got.records], ["csv", header, records], `${kind} as ${name}`);
      assert.equal(/left out .* above the header/.test(got.notes), preamble.length > 0, kind);
    }
  }
});

test("the name of a file counts", () => {
  const formatOf = (text, name) => readAnyhow(text, { name }).format;
  for (const name of ["a.log", "A.LOG.2.gz", "a.log-20240501", "job.out"]) assert.equal(formatOf("1,2\n3,4\n", name), "lines");
  for (const name of ["a.csv", "a.tsv.gz", "a.log.csv"]) assert.equal(formatOf("one\nanother\n", name), "csv");
  assert.equal(formatOf("epoch,loss\n0,0.5\n", "training.log"), "csv");
  assert.equal(formatOf("1\n2\n", "a.ndjson"), "jsonl");
});

test("small inputs are guessed too", () => {
  for (const [text, format, delimiter, header, count] of [
    ["1\n2\n3\n", "lines", ",", null, 3],
    ['he said "hi\nthen, left\nand, "so" on\n', "lines", ",", null, 3],
    ["hello, world\ngood day, all\n", "lines", ",", null, 2],
    ["Starting up, please wait\n", "lines", ",", null, 1],
    ["2024-05-01 12:00:00,123 up\n", "lines", ",", null, 1],
    ['{"a":1,"b":2}\n{"a":3,"b":4}\n', "jsonl", ",", null, 2],
    ['{"a":NaN,"b":2}\n{"a":-Infinity,"b":4}\n', "jsonl", ",", null, 2],
    ["t,v\n", "csv", ",", "t,v", 0],
    ["t;v\n1,5;2,5\n3,5;4\n", "csv", ";", "t;v", 2],
    ["1,5;2,5\n3,5;4,5\n", "csv", ";", null, 2],
    ["temp\n1,5\n2\n3,25\n", "csv", ";", "temp", 3],
    ["temp\nn/a\n2\n3\n4\n", "csv", ";", "temp", 4],
    ["Roof\n\ntemp\n2\n3\n", "csv", ";", "temp", 2],
    ["a\tb\n1\tx, y\n", "csv", "\t", "a\tb", 1],
    ["t, v\n1, 2\n3, 4\n", "csv", ",", "t, v", 2],
    ["name,city,\nAda,London,\nBo,Oslo,\n", "csv", ",", "name,city,", 2],
    ["job1,ok\njob2,failed\n", "csv", ",", null, 2],
    [",a\n0,1\n1,2\n", "csv", ",", ",a", 2],
    ["a,b\n1,2,3\n4\n5,6\n7,8\n9,9\n1,1\n", "csv", ",", "a,b", 6],
    ['1,"open\n2,shut"\n3,x\n', "csv", ",", null, 3],
  ]) {
    const got = readAnyhow(text);
    assert.deepEqual([got.format, got.delimiter, got.header, got.records.length], [format, delimiter, header, count], text);
  }
});

test("a doubt is stated, and a setting settles it", () => {
  assert.match(readAnyhow("name,city\nAda,London\n").notes, /the header may really be a record/);
  assert.match(readAnyhow(",0,1\n0,0.5,0.5\n").notes, /the header holds numbers/);
  assert.match(readAnyhow("land,2019\nPeru,5\n").notes, /taken as a record and not as a header/);
  assert.match(readAnyhow("t,v\ns,°C\n1,2\n3,4\n5,6\n").notes, /may be more of the header/);
  assert.match(readAnyhow("a,b\n1,2\n3,4,5\n6,7\n", { columns: true }).notes, /1 row with more or fewer than 2 cells, at line 3/);
  assert.match(
    readAnyhow("a,b\n1,2\na,b\n3,4\n\ufeffa,b\n5,6\n").notes,
    /header is repeated, and taken as 2 records, from line 3/,
  );
  assert.match(readAnyhow(sample("inputs/quote-merge.tsv")).notes, /took a quote as plain text in 1 row, at line 3/);
  assert.equal(readAnyhow(sample("inputs/quote-merge.tsv"), { quotes: true }).records.length, 3);
  assert.deepEqual(readAnyhow('a,b\n1,"x\n2,y\n', { quotes: false }).records, ['1,"x', "2,y"]);
  assert.equal(readAnyhow("land,2019\nPeru,5\n", { header: true }).header, "land,2019");
  assert.deepEqual(readAnyhow("x\ny\na,b\n1,2\n", { skip: 2, header: false }).records, ["a,b", "1,2"]);
  assert.deepEqual(readAnyhow("x\ry\ra,b\r1,2\r", { skip: 2 }).starts, [4]);
  assert.deepEqual(readAnyhow("Roof\na,b\n1,2\n", { skip: 0, name: "a.csv" }).records, ["Roof", "a,b", "1,2"]);
  assert.deepEqual(readAnyhow("a\n\nb\n", { keepEmpty: true }).records, ["a", "", "b"]);
});
