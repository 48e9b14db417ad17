import { existsSync } from "node:fs";
import { chromium } from "playwright-core";
import { which } from "../shell.js";
import { installDebianPackages } from "./debian-packages.js";

export interface TestBrowser {
  /** For Playwright. It is the headless shell if there is one, which opens a page in under half the time. */
  browser: string;
  /** For the tests of the crates, which go through chromedriver. */
  fullBrowser: string;
  driver: string | undefined;
}

const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

function find(): TestBrowser | undefined {
  const chosen = process.env["DRIPSTONE_BROWSER"];
  const firstFound = (...paths: (string | undefined)[]): string | undefined => paths.find((path) => path && existsSync(path));
  const onPath = which("chromium", "chromium-browser", "google-chrome", "google-chrome-stable");
  const fullBrowser = firstFound(chosen, onPath, MAC_CHROME, chromium.executablePath());
  if (!fullBrowser) return undefined;
  const browser = firstFound(chosen, which("chromium-headless-shell", "chrome-headless-shell")) ?? fullBrowser;
  return { browser, fullBrowser, driver: which("chromedriver") };
}

/** Chromium and its driver: those already here, else Debian's packages. */
export function testBrowser(): TestBrowser {
  if (!find()?.driver) installDebianPackages(["chromium", "chromium-headless-shell", "chromium-driver", "fonts-liberation"]);
  const found = find();
  if (!found)
    throw new Error(
      "The tests need Chromium. Set DRIPSTONE_BROWSER to its path, or install it with one of:\n  sudo apt-get install chromium chromium-headless-shell chromium-driver\n  npx playwright-core install chromium",
    );
  return found;
}
