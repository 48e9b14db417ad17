import { mkdirSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { output, root, scratch } from "../support/files.js";

/** The folder whose lock file names the hosts. */
export const hosts = join(root, "tests/packaging/hosts");

export const host = createRequire(join(hosts, "package.json"));

/** Installs the tarball in a project, with no Rust on the PATH. */
export function install(cwd, ...flags) {
  const [{ filename }] = JSON.parse(
    output("npm", ["pack", "--ignore-scripts", "--json", "--pack-destination", cwd], { cwd: root }),
  );
  const bin = scratch();
  for (const name of ["node", "npm", "sh"]) symlinkSync(output("sh", ["-c", `command -v ${name}`]).trim(), join(bin, name));
  const [tarball, env] = [join(cwd, filename), { ...process.env, PATH: bin }];
  output("npm", ["install", "--prefer-offline", "--no-audit", ...flags, tarball], { cwd, env });
  return { tarball, env };
}

/** Lets a project import these hosts by name. */
export function link(cwd, ...names) {
  for (const name of names) {
    const path = join(cwd, "node_modules", name);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(join(hosts, "node_modules", name), path);
  }
}
