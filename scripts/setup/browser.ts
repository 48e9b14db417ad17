import { existsSync } from "node:fs";
import { chromium } from "playwright-core";
import { isRoot, run, say, which } from "../shell.js";

export interface TestBrowser {
  browser: string;
  /** Only the tests of the crates need it. */
  driver: string | undefined;
}

const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

function find(): TestBrowser | undefined {
  const onPath = which("chromium", "chromium-browser", "google-chrome", "google-chrome-stable");
  const browser = [process.env["DRIPSTONE_BROWSER"], onPath, MAC_CHROME, chromium.executablePath()].find(
    (path) => path && existsSync(path),
  );
  return browser ? { browser, driver: which("chromedriver") } : undefined;
}

/** Chromium and its driver: those already here, else Debian's packages. */
export function testBrowser(): TestBrowser {
  if (!find()?.driver && isRoot && which("apt-get")) {
    say("Installing Debian's chromium and chromium-driver (about a minute).");
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    run("apt-get", ["-qq", "update"], { env });
    run(
      "apt-get",
      ["-qq", "install", "--no-install-recommends", "--no-remove", "chromium", "chromium-driver", "fonts-liberation"],
      { env },
    );
  }
  const found = find();
  if (!found)
    throw new Error(
      "The tests need Chromium. Set DRIPSTONE_BROWSER to its path, or install it with one of:\n  sudo apt-get install chromium chromium-driver\n  npx playwright-core install chromium",
    );
  return found;
}
