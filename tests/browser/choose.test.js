import { choose, Curator, formatDuration, Policy } from "dripstone";
import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { alerts, explorer, field, goTo, parameters, press, query, textOf } from "../support/browser.js";
import { dripstone, output, project, root, scratch } from "../support/files.js";
import { runRust } from "../support/rust.js";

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
  const [{ policy, gapsBack }] = answers;
  assert.equal(await textOf(page, "#best"), policy);
  await type(page, "How far back", "a day");
  assert.equal(await textOf(page, "#back-answer"), `is at most ${formatDuration(gapsBack.day)} from one that you kept.`);
  assert.match(await textOf(page, "#best-remarks"), /no policy could promise this with fewer than 8\d\d\./);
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

const SENSOR = "?memory=4KiB&bytes=4&every=10s&for=2y";

test("the answer starts in plain words, which hold for any distance back", async (t) => {
  const page = await explorer(t, `${SENSOR}#choose`);
  assert.equal(await field(page, "How far back").inputValue(), "7 days");
  assert.equal(await textOf(page, "#back-answer"), "is at most 3 h from one that you kept.");
  await type(page, "How far back", "5 min");
  assert.equal(await textOf(page, "#back-answer"), "is always kept.");
  await type(page, "How far back", "3 years");
  assert.match(await textOf(page, "#back-answer"), /older than the stream, which runs for 2 years/);
  await page.getByRole("slider", { name: "How far back slider" }).press("ArrowLeft");
  assert.equal((await parameters(page)).get("back"), "1y");

  const counted = await explorer(t, "?room=64&horizon=1e5&age=5000#choose");
  const kept = Policy.parse(await textOf(counted, "#best")).retained(1e5);
  const promised = Number(/at most ([\d,]+) readings/.exec(await textOf(counted, "#back-answer"))[1].replace(",", ""));
  assert.ok(Math.min(...kept.map((rank) => Math.abs(1e5 - 5000 - rank))) <= promised && promised < 5000);
});

test("every link out of Choose carries the answer, even into a new tab", async (t) => {
  const page = await explorer(t, `${SENSOR}#choose`);
  const links = page.getByRole("navigation").getByRole("link");
  for (const link of await links.filter({ hasNotText: "Choose" }).all()) {
    await link.focus();
    assert.match(await link.getAttribute("href"), /^\?policy=recent:1024&depth=6311520&/);
    await link.click();
    assert.match(page.url(), /\?policy=recent:1024&depth=6311520&/);
    await page.goBack();
    await page.locator("#choose").waitFor();
  }
  await press(page, "Chart the top six");
  await goTo(page, "Choose");
  await goTo(page, "Understand");
  assert.equal((await parameters(page)).getAll("policy").length, 6);
});

test("when everything fits, it says just that", async (t) => {
  const page = await explorer(t, "?memory=2048&bytes=2&every=1min&for=1h#choose");
  assert.match(await textOf(page, "#all-fits"), /^Everything fits\.\s+60 readings take 120 bytes.*outlasts 17 h\.$/);
  assert.equal(await page.locator("#choose :is(table, canvas, pre):visible").count(), 0);
  await type(page, "Length of the stream", "18 h");
  assert.match(await textOf(page, "#answer"), /Use \w+:\d+/);
  assert.equal(await page.locator("#all-fits").isVisible(), false);
});

test("no entry is replaced by a guess in silence", async (t) => {
  const page = await explorer(t, "#choose");
  await type(page, "Time between readings", "blue moon");
  await type(page, "Length of the stream", "year");
  assert.match(await alerts(page), /first correct the time between readings/);
  assert.equal(await field(page, "Time between readings").inputValue(), "blue moon");
  await type(page, "Time between readings", "minute");
  await field(page, "Time between readings").press("Enter");
  assert.match(await textOf(page, "#taken-as"), /of 525,960 readings\. A gap/);
  assert.deepEqual([await alerts(page), await field(page, "Time between readings").inputValue()], ["", "1 min"]);

  await field(page, "Time between readings").fill("");
  await type(page, "Length of the stream", "1 h");
  assert.match(await textOf(page, "#taken-as"), /of 3,600 readings\. You gave no time between readings, so this assumes 1 s/);
});

test("the JavaScript and the Rust run, and keep the same", async (t) => {
  const page = await explorer(t, `${SENSOR}#choose`);
  for (const bytes of ["4", "40"]) {
    await type(page, "Bytes in a reading", bytes);
    await page.getByRole("radio", { name: "JavaScript" }).check();
    const script = await textOf(page, "#choose-code pre");
    assert.ok(script.includes(`("${await textOf(page, "#best")}"`));
    const printed = output(process.execPath, ["copied.mjs"], { cwd: project({ "copied.mjs": script }) });
    assert.equal(printed, "0 21\n1 22\n2 24\n");
    await page.getByRole("radio", { name: "Rust", exact: true }).check();
    assert.equal(runRust(await textOf(page, "#choose-code pre")).replace(/\.0|[[\]]/g, ""), printed);
  }
});

test("with no allocator it keeps to slot policies, and its firmware needs none and keeps what the library does", async (t) => {
  const page = await explorer(t, "?memory=256&bytes=4&every=1s&for=1h#choose");
  await page.getByRole("switch", { name: "No allocator" }).check();
  assert.match(await textOf(page, "#best"), /^tilted:64$/);
  const offered = await page.locator("#choices th").allInnerTexts();
  assert.deepEqual([...new Set(offered.map((policy) => Policy.parse(policy).family.origin))], ["downstream"]);

  const answers = dripstone(`${(await textOf(page, "#choose-command")).replace("npx dripstone ", "")} --json`).stdout;
  assert.deepEqual(
    offered,
    JSON.parse(answers).map(({ policy }) => policy),
  );

  const cwd = scratch();
  const rustc = (source, ...flags) =>
    output("rustc", ["--edition=2024", "-Dwarnings", "-L.", ...flags, "-"], { cwd, input: source });
  const slots = join(root, "crates/slots/src/lib.rs");
  output("rustc", ["--edition=2024", "--crate-type=lib", "--crate-name=dripstone_slots", slots], { cwd });
  // A static library is a whole program to the compiler, which refuses one that allocates with no allocator.
  const linkAlone = (source) =>
    rustc(
      `${source}\n#[panic_handler] fn panic(_: &core::panic::PanicInfo) -> ! { loop {} }`,
      "--extern=dripstone_slots",
      "--crate-type=staticlib",
      "-Cpanic=abort",
    );
  const firmware = await textOf(page, "#firmware-code pre");
  linkAlone(firmware);

  rustc(firmware, "--extern=dripstone_slots", "--crate-type=lib", "--crate-name=firmware");
  const device = `fn main() {
    let log = unsafe { (&raw mut firmware::LOG).as_mut().unwrap() };
    for rank in 0..3600 { firmware::record(log, rank as f32).unwrap(); }
    firmware::dump(log, |bytes| std::io::Write::write_all(&mut std::io::stdout(), bytes).unwrap());
  }`;
  rustc(device, "--extern=firmware", "-o", "device");
  const { buffer } = new Uint8Array(output(join(cwd, "device"), [], { encoding: "buffer" }));
  const log = Curator.fromSlots("tilted:64", Number(new BigUint64Array(buffer, 0, 1)[0]), new Float32Array(buffer, 8));
  assert.deepEqual([...log.values()], [...Policy.parse("tilted:64").retained(3600)]);

  await type(page, "Bytes in a reading", "3");
  await page.getByLabel("Favour").selectOption("even");
  const evenFirmware = await textOf(page, "#firmware-code pre");
  assert.match(evenFirmware, /\[u8; 3\].*SlotCurator<Steady, Reading, 64>/s);
  linkAlone(evenFirmware);
});

test("on a small laptop, the table of families shows its last column", async (t) => {
  for (const address of ["#choose", "?memory=4KiB&bytes=4&every=10s&for=2y#choose"]) {
    const page = await explorer(t, address, { viewport: { width: 1280, height: 720 } });
    const hidden = await page.locator("#answer .scroller").evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth);
    assert.equal(hidden, 0, address);
  }
});
