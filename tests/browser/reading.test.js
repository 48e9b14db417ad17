import assert from "node:assert/strict";
import test from "node:test";
import { gzipSync } from "node:zlib";
import { explorer } from "../support/browser.js";
import { eventually, sample } from "../support/files.js";

test("the explorer reads gzip of several members in a guessed code page, and names what it cannot read", async (t) => {
  const page = await explorer(t, "#data");
  const shows = async (name, buffer, expected) => {
    await page.locator("#file").setInputFiles({ name, mimeType: "application/octet-stream", buffer });
    await eventually(async () => assert.match(await page.locator("main").textContent(), expected));
  };
  const header = Buffer.from("e2f0e5ecff3bf2e5ecefe5f0e0f2f3f0e00a", "hex");
  const members = [header, "1;5\n2;3\n", "3;4\n"].map((part) => gzipSync(part));
  await shows("roof.csv.gz", Buffer.concat(members), /^(?=.* 3 rows)(?=.*windows-1251, a guess that gives "время")/s);
  await shows("table.csv.xz", sample("inputs/table.csv.xz"), /compressed with xz/);
});
