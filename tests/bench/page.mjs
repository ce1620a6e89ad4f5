// The whole site in Chromium: from loading, typing and dragging to the finished picture.

import { galleryProblems } from "../wasm/support.mjs";
import { launchChromium, startServer } from "../web/support/index.mjs";
import { installProbe } from "./page-probe.mjs";
import { figure, median, printHeader, printRow } from "./report.mjs";

const THREE_METHODS = {
  name: "three methods, dense, n = 200",
  problem: {
    let: { A: "spd(200, 1, 100, 1)" },
    minimize: "0.5*x'*A*x",
    over: "simplex",
    methods: [{ method: "projected-gradient", step: 0.001 }, "mirror-descent", "frank-wolfe"],
    iterations: 1000,
    tolerance: 0,
  },
};

async function openSite(browser, url) {
  const tab = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: "en-GB" });
  await tab.addInitScript(installProbe);
  await tab.goto(url);
  return { tab, load: await tab.evaluate(() => probe.load()) };
}

/** Each edit adds a different constant to the objective, so that no earlier result can serve. */
async function measure(tab, problem, rounds) {
  await tab.locator("minorant-lab").evaluate((lab, given) => probe.open(lab, given), problem);
  const [field] = ["minimize", "maximize", "statement"].filter((key) => key in problem);
  const objective = tab.locator(`[data-field="${field}"] textarea`).first();
  const withConstant = (constant) =>
    problem[field].replace(/(?=\s+(?:s\.t\.|subject to))|$/, ` + ${constant}`);
  const edits = [];
  for (let round = 1; round <= rounds; round++) {
    edits.push(
      await objective.evaluate((input, text) => probe.edit(input, text), withConstant(`${round}e-9`)),
    );
  }
  const slider = tab.locator('minorant-values-form input[type="range"]').first();
  const drag = (await slider.count()) > 0 ? await slider.evaluate((input) => probe.drag(input)) : undefined;
  return {
    edit: median(edits.map(({ milliseconds }) => milliseconds)),
    drag: drag?.interval,
    block: Math.max(...edits.map(({ longestTask }) => longestTask), drag?.longestTask ?? 0),
  };
}

const describeBlock = (milliseconds) => (milliseconds > 0 ? figure(milliseconds) : "under 50");

async function printLoad(browser, url, rounds) {
  const loads = [];
  for (let round = 0; round < rounds; round++) {
    const { tab, load } = await openSite(browser, url);
    loads.push(load);
    await tab.close();
  }
  const [first, last] = ["first", "last"].map((key) => figure(median(loads.map((load) => load[key]))));
  console.log(`\nFrom load to the first picture: ${first} ms; to the last: ${last} ms.`);
}

export async function page({ matches, rounds }) {
  const [server, browser] = await Promise.all([startServer(), launchChromium()]);
  try {
    const { tab } = await openSite(browser, server.url);
    const columns = ["Example", "Edit to picture", "Between redraws in a drag", "Longest task"];
    printHeader(`The page in Chromium ${browser.version()}, milliseconds`, columns);
    const edits = [];
    for (const example of [THREE_METHODS, ...galleryProblems()].filter(({ name }) => matches(name))) {
      const { edit, drag, block } = await measure(tab, example.problem, rounds);
      if (example !== THREE_METHODS) edits.push(edit);
      printRow([example.name, figure(edit), drag ? figure(drag) : "no slider", describeBlock(block)]);
    }
    if (edits.length > 0)
      console.log(`\nMedian over the gallery, edit to picture: ${figure(median(edits))} ms.`);
    await tab.close();
    await printLoad(browser, server.url, rounds);
  } finally {
    await browser.close();
    server.close();
  }
}
