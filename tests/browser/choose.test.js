import { choose, formatDuration } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { alerts, explorer, field, parameters, press, query, textOf } from "../support/browser.js";
import { dripstone } from "../support/files.js";

async function type(page, name, text) {
  await field(page, name).selectText();
  await field(page, name).pressSequentially(text);
}

test("an engineer asks in bytes and time, and is answered in them, as the command answers", async (t) => {
  const page = await explorer(t, "#choose");
  await type(page, "Memory", "4 KiB");
  await type(page, "Bytes in a reading", "4");
  await type(page, "Time between readings", "10 s");
  await type(page, "Length of the stream", "2 years");
  assert.match(await textOf(page, "#taken-as"), /room for 1,024 of 6,311,520 readings/);
  assert.equal(await query(page), "?policy=rpr:4&depth=400&every=10s&bytes=4&memory=4096&for=2y");

  const command = await textOf(page, "#choose-command");
  assert.equal(command, "npx dripstone choose --memory 4KiB --value-size 4 --every 10s --for 2y --all");
  const answers = JSON.parse(dripstone(`${command.replace("npx dripstone ", "")} --json`).stdout);
  const [{ policy, gapsBack, fewest }] = answers;
  assert.equal(await textOf(page, "#best"), policy);
  assert.match(await textOf(page, "#best-promise"), new RegExp(`Yesterday is kept to within ${formatDuration(gapsBack.day)}\\.`));
  assert.match(await textOf(page, "#best-remarks"), new RegExp(`fewer than ${fewest}\\.`));
  assert.deepEqual(await page.locator("#lookbacks dd").allInnerTexts(), Object.values(gapsBack).map(formatDuration));
  assert.deepEqual(
    await page.locator("#choices th").allInnerTexts(),
    answers.map(({ policy }) => policy),
  );

  await page.locator("#frontier").hover();
  const reading = await textOf(page, ".readout:visible");
  const maxSize = Number(/Room for ([\d,]+),/.exec(reading)[1].replace(",", ""));
  assert.ok(reading.includes(String(choose({ maxSize, depth: 6_311_520, favor: "recent", families: "all" })[0].policy)), reading);

  await press(page, "See how it works");
  assert.equal(await textOf(page, "#headline"), "Keeps 1,024 of 6,311,520 observations in 2 years");
});

test("the blanks may be filled in any order, and what was typed stays when another changes", async (t) => {
  const page = await explorer(t, "#choose");
  await type(page, "Length of the stream", "2 years");
  await type(page, "Bytes in a reading", "3");
  await type(page, "Memory", "4 KiB");
  await type(page, "Time between readings", "10 s");
  await type(page, "Bytes in a reading", "4-byte");
  assert.match(await textOf(page, "#taken-as"), /room for 1,024 of 6,311,520 readings/);
  await type(page, "Memory", "500 readings");
  assert.match(await textOf(page, "#taken-as"), /room for 500 of/);
});

test("a rejected entry leaves the answers from before it, not those for its half-typed start", async (t) => {
  const page = await explorer(t, "?memory=4KiB&bytes=4&every=10s&for=2y#choose");
  const before = await textOf(page, "#answer");
  for (const [name, typed, reason] of [
    ["Length of the stream", "200 yonks", /a time, such as 3 days, or a whole number.*"200 yonks"/],
    ["Memory", "64 kibbles", /the memory must be/],
    ["Time between readings", "1 hx", /the interval must be/],
  ]) {
    await type(page, name, typed);
    assert.match(await alerts(page), reason);
    assert.equal(await textOf(page, "#answer"), before, typed);
    await field(page, name).press("Escape");
  }
});

test("a policy's depth limit is shown where it is offered", async (t) => {
  const page = await explorer(t, "?room=20&horizon=1e5#choose");
  assert.match(await textOf(page, "#choices"), /recent:20\s.*to 524,288/);
});

test("it says what to relax, keeps to hstrat's families if asked, and charts its answers", async (t) => {
  const page = await explorer(t, "#choose");
  await page.getByLabel("Choose among").selectOption("paper");
  await type(page, "Widest gap for its age", "10%");
  assert.match(await textOf(page, "#no-choice"), /No policy meets/);
  await press(page, "Allow a gap of 50% of its age");
  await press(page, "Chart the top six");
  const address = await parameters(page);
  assert.deepEqual([address.getAll("policy"), address.get("depth")], [["crpr:100", "rpr:2"], "1000000000"]);
  assert.ok(await page.locator("#gaps-chart").isVisible());
});
