import { ask, isRoot, run, say, which } from "../shell.js";

/** Installs those of the packages that apt knows. It does nothing without apt, or without root. */
export function installDebianPackages(packages: string[]): void {
  if (!isRoot || !which("apt-get")) return;
  say(`Installing Debian's ${packages.join(", ")} (up to a minute).`);
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  run("apt-get", ["-qq", "update"], { env });
  const known = packages.filter((name) => ask("apt-cache", ["show", name]));
  run("apt-get", ["-qq", "install", "--no-install-recommends", "--no-remove", ...known], { env });
}
