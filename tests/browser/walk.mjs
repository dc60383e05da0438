// Goes through a run in Explore, and checks each step. The loop runs in the page, where a step costs no round trip.

import { findLabelFaults } from "./labels.mjs";
import { comeToRest, findViewFaults } from "./view.mjs";

/** Unless a run's labels are checked, only so many steps at its start are walked, and as many at its end. */
const STEPS_AT_EACH_END = 45;

/** Runs in the page, which is at step `first`. It stops after step `last`, or at the first fault. */
async function walkSteps({ first, last, checks }) {
  const { comeToRest, findLabelFaults, findViewFaults } = window.walker;
  function findFaults() {
    const faults = [];
    if (checks.view) faults.push(...findViewFaults());
    if (checks.labels) faults.push(...findLabelFaults(checks.labels === "whole"));
    // Outside SVG's namespace, only a picture's text would show.
    if ([...document.querySelectorAll("svg")].some((svg) => !(svg instanceof SVGSVGElement))) faults.push("a picture is not drawn");
    return faults;
  }

  // The checks need only the layout. Painting each step would take as long again.
  document.documentElement.style.opacity = "0";
  const headlines = [];
  let faults = [];
  for (let step = first; step <= last && faults.length === 0; step++) {
    await comeToRest(step > first);
    headlines.push(document.querySelector(".narration strong").textContent);
    faults = findFaults();
    if (faults.length > 0) {
      // A canvas that has just changed its size is drawn again a moment later.
      await new Promise((later) => setTimeout(later, 250));
      faults = findFaults();
    }
  }
  document.documentElement.style.opacity = "";
  return { headlines, faults };
}

/** The first and last step of each stretch that is walked. A screenshot is taken where one ends. */
function stretches(steps, isWhole) {
  if (!isWhole && steps > 2 * STEPS_AT_EACH_END) return [[1, STEPS_AT_EACH_END], [steps - STEPS_AT_EACH_END, steps]];
  const middle = Math.ceil(0.6 * steps);
  return [[1, middle], [middle + 1, steps]];
}

/**
 * Walks the run that `user` has open at its first step, and returns each step's headline and fault.
 * `checks.view` holds steps to the rule of `view.mjs`. `checks.labels` holds them to that of `labels.mjs`,
 * and is "whole" if all of the drawing must be in view, or else "part".
 */
export async function walk(user, name, checks) {
  const { page } = user;
  await page.evaluate(`window.walker ??= { comeToRest: ${comeToRest}, findLabelFaults: ${findLabelFaults}, findViewFaults: ${findViewFaults} }; null`);
  const steps = Number((await user.texts(".counter"))[0].split(" ").at(-1));
  const headlines = [];
  const faults = [];
  let current = 1;
  for (const [start, last] of stretches(steps, Boolean(checks.labels))) {
    for (let first = start; first <= last; first = current + 1) {
      if (first > current + 1) {
        await page.getByRole("slider", { name: "Timeline" }).fill(String(first - 2));
        await page.locator(".counter", { hasText: `Step ${first - 1} of` }).waitFor();
      }
      if (first > 1) await page.evaluate(comeToRest, true);
      const found = await page.evaluate(walkSteps, { first, last, checks });
      current = first + found.headlines.length - 1;
      headlines.push(...found.headlines);
      faults.push(...found.faults.map((fault) => `${name}, step ${current}: ${fault}`));
      const isFirstFault = found.faults.length > 0 && faults.length === found.faults.length;
      if (isFirstFault || (current === last && last < steps)) await user.screenshot(`${name} ${current}`);
    }
  }
  return { headlines, faults };
}

/** The faults of the labels in Draw. It ends in Explore again. */
export async function drawnFaults(user, name) {
  await user.click("Draw");
  await user.page.locator(".draw .agent").first().waitFor();
  const faults = await user.page.evaluate(findLabelFaults, true);
  await user.screenshot(`${name} drawn`);
  await user.click("Explore");
  return faults.map((fault) => `${name}, in Draw: ${fault}`);
}
