// Walks each run once on each screen, and holds each step to the rules of `view.mjs` and `labels.mjs`.
// Files run in the order of their names. This is the longest, so it must not come last.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { address, corpusFile, dpop, linkTo, pageTest, withCorpus } from "./page.mjs";
import { root } from "./site.mjs";
import { SCREENS, viewFaults } from "./view.mjs";
import { drawnFaults, walk } from "./walk.mjs";

/** Labels are checked on the widest screen and the narrowest. */
const SCREENS_WITH_LABELS = ["laptop", "phone"];
/** On the triangle, these algorithms' headlines are compared with the terminal's. */
const TRACED = ["dpop", "h-dpop", "ph-dpop", "odpop", "afb", "syncbb"];

const file = (example) => `static/examples/${example}.lp`;
const example = (name) => ({ name, words: [file(name)], isExample: true });
const under = (name, algorithm) => ({ name: `${name} ${algorithm}`, words: [file(name), "--algorithm", algorithm] });
const others = dpop(["algorithms"]).match(/^\S+/gm).slice(1);
const RUNS = [
  ...readdirSync(`${root}/static/examples`).map((name) => example(name.replace(".lp", ""))),
  ...others.map((algorithm) => ({ ...under("triangle", algorithm), isTraced: TRACED.includes(algorithm) })),
  under("colouring", "dpop"),
  under("colouring", "afb"),
  { name: "programs", words: [file("back-edges"), "--algorithm", "asp-dpop-programs", "--param", "max-rows=3"] },
  { name: "dozen", words: ["-"], input: dpop(["generate", "colouring", "--variables", "12"]) },
  { name: "branching dozen", words: ["-"], input: dpop(["generate", "colouring", "--variables", "12", "--seed", "9"]) },
];

function headlinesInTerminal(words) {
  return [...dpop(["trace", ...words]).matchAll(/^ *\d+\. (.*)$/gm)].map((match) => match[1]);
}

async function faultsOfRun(user, run, screen) {
  const name = `subject ${screen} ${run.name}`;
  const isTraced = run.isTraced && screen === "laptop";
  const isDrawn = run.isExample && SCREENS_WITH_LABELS.includes(screen);
  // The first story has no player until it is asked for.
  if (run.name === "routers") {
    await user.sees("Watch them solve it");
    await user.press("ArrowRight", "Home");
  }
  await user.reads(" seek");
  const { headlines, faults } = await walk(user, name, { view: true, labels: (isTraced || isDrawn) && "whole" });
  if (isTraced) assert.deepEqual(headlines, headlinesInTerminal(run.words));
  if (isDrawn) faults.push(...(await drawnFaults(user, name)));
  return faults;
}

/** Checks the labels of the open instance, at every step and in Draw. */
async function checkLabels(user, name, labels) {
  assert.deepEqual((await walk(user, name, { labels })).faults, []);
  assert.deepEqual(await drawnFaults(user, name), []);
}

pageTest("no label of the 37-bus network overlaps or is cut off", async (open) => {
  const user = await open();
  await user.openFile({ name: "buses.lp", text: dpop(["generate", "power", "--buses", "37", "--domain", "5"]) });
  await user.reads("37 agents");
  await checkLabels(user, "37 buses", "whole");
});

pageTest(
  "no label of a 15-variable corpus file overlaps or is cut off",
  async (open) => {
    const user = await open();
    await user.openFile(corpusFile("paper/variable-va15-1.xml"));
    await user.reads("5 agents");
    await checkLabels(user, "corpus", "whole");
    await user.choose("Options", "One per variable");
    await user.press("Home");
    await user.reads("15 agents");
    await checkLabels(user, "corpus by variable", "part");
  },
  withCorpus,
);

for (const [screen, settings] of Object.entries(SCREENS)) {
  const base = screen === "embed" ? `${address}?embed` : address;

  pageTest(`what each step names is in view, and no label overlaps or is cut off (${screen})`, async (open) => {
    const user = await open(base, settings);
    await user.sees("interference in all");
    const faults = await viewFaults(user.page);
    await user.screenshot(`subject ${screen} first screen`);
    for (const run of RUNS) {
      // Only the fragment changes, so the page is not started again for each run.
      await user.page.goto(dpop(["link", ...run.words, "--base", base], run.input).trim());
      faults.push(...(await faultsOfRun(user, run, screen)));
    }
    assert.deepEqual(faults, []);
  });

  pageTest(`Compare has its sentence, its sizes and its runtimes in view (${screen})`, async (open) => {
    const user = await open(linkTo("clocks"), settings);
    await user.reads("4 agents seek");
    await user.click("Compare");
    await user.sees("Finished: 7 runs.");
    await user.sees("ASP-DPOP beats DPOP here, with 18 rows (54 values) against 258 cells");
    assert.deepEqual((await user.page.locator(".results th:visible").allTextContents()).filter((name) => /Rows|Total|Simulated/.test(name)), ["Rows or cells sent", "Total UTIL size", "Simulated runtime (ms)"]);
    assert.deepEqual(await viewFaults(user.page), []);
    await user.screenshot(`subject ${screen} compare`);
  });
}
