// The package as others get it: installed outside the checkout.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { buildCore } from "../../scripts/lib/cmake.mjs";
import { inRoot, root } from "../../scripts/lib/shell.mjs";
import { assertNear, DISC, temporaryFolder } from "../wasm/support.mjs";

/** As in a new terminal, but with the core already compiled. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD|NODE_TEST)/.test(name)),
  ),
  MINORANT_CORE: buildCore(),
};

function run(cwd, [program, ...parameters], changes = {}) {
  return execFileSync(program, parameters, {
    cwd,
    env: { ...env, ...changes },
    encoding: "utf8",
    stdio: "pipe",
  });
}

/** The sources as they stand, committed or not, with nothing built. */
function copyOfSources(t) {
  const folder = temporaryFolder(t);
  const files = run(root, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split(
    "\0",
  );
  for (const file of files.filter((name) => name && existsSync(inRoot(name))))
    cpSync(inRoot(file), join(folder, file));
  return folder;
}

function installInNewProject(t, source, changes) {
  const project = temporaryFolder(t);
  writeFileSync(
    join(project, "package.json"),
    JSON.stringify({ name: "course", private: true, type: "module" }),
  );
  run(project, ["npm", "install", "--prefer-offline", "--no-audit", source], changes);
  return project;
}

function assertWorks(project) {
  writeFileSync(join(project, "p.json"), JSON.stringify(DISC));
  const minorant = (...words) => run(project, [join(project, "node_modules/.bin/minorant"), ...words]);
  assertNear(JSON.parse(minorant("run", "p.json", "--json")).optimum.upper, 16);
  minorant("page", "p.json", "-o", "p.html");
  const page = readFileSync(join(project, "p.html"), "utf8");
  assert.ok(
    page.includes("<minorant-lab") && page.includes(DISC.minimize) && page.includes("minorantBundle"),
  );
  const script = `import { solve } from "minorant"; console.log((await solve(${JSON.stringify(DISC)})).optimum.upper)`;
  assertNear(Number(run(project, [process.execPath, "--input-type=module", "-e", script])), 16);
}

function assertTyped(project) {
  const source = `
    import { MinorantError, type Problem, solve } from "minorant";
    const problem: Problem = { minimize: "x^2" };
    export const values: number[] = (await solve(problem)).runs[0].trace.f;
    export const field = (error: MinorantError): string => error.field;
    export const steps: (string | number | undefined)[] = (await solve(problem)).runs.map(({ given }) => given.step);
    problem.methods = ["wolfe", { method: "mdm", scheme: "cyclic", weights: [[1]] }];
    // @ts-expect-error
    problem.methods = [{ method: "subgradient", stepsize: 1 }];
    // @ts-expect-error
    await solve({ minimise: "x^2" });`;
  writeFileSync(join(project, "use.ts"), source);
  run(project, [inRoot("node_modules/.bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "use.ts"]);
}

test("the tarball installs with no compiler, solves, writes a page and has types", (t) => {
  const sources = copyOfSources(t);
  symlinkSync(inRoot("node_modules"), join(sources, "node_modules"));
  mkdirSync(join(sources, "out"));
  const tarball = run(sources, ["npm", "pack", "--silent", "--pack-destination", "out"]).trim();
  // Any attempt to build would fail on this.
  const project = installInNewProject(t, join(sources, "out", tarball), { MINORANT_CORE: "absent" });
  assertWorks(project);
  assertTyped(project);
});

test("a git URL installs, solves and writes a page", (t) => {
  const sources = copyOfSources(t);
  const git = (...words) =>
    run(sources, ["git", "-c", "user.name=test", "-c", "user.email=test@example.org", ...words]);
  git("init", "--quiet");
  git("add", "--all");
  git("-c", "commit.gpgsign=false", "commit", "--quiet", "--no-verify", "--message", "Sources");
  assertWorks(installInNewProject(t, `git+${pathToFileURL(sources)}`));
});
