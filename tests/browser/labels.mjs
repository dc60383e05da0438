// Finds labels that overlap or are cut off, and the violations that axe reports.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const axe = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** Runs in the page. `whole` says that all of the drawing is meant to be in view, unless it has an overview. */
export function findLabelFaults(whole) {
  const faults = [];
  const frame = document.querySelector(".viewport").getBoundingClientRect();
  // A line of text has empty space above and below its letters.
  const ink = (text) => {
    const { left, right, top, bottom, height } = text.getBoundingClientRect();
    return { left, right, top: top + 0.2 * height, bottom: bottom - 0.2 * height };
  };
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const reach = (box, circle, pick) => {
    const [x, y] = [circle.left + circle.width / 2, circle.top + circle.height / 2];
    return Math.hypot(pick(x, box.left, box.right), pick(y, box.top, box.bottom)) / (circle.width / 2);
  };
  const nearest = (at, low, high) => Math.max(low - at, at - high, 0);
  const furthest = (at, low, high) => Math.max(at - low, high - at);
  const shapes = (selector) => [...document.querySelectorAll(selector)].map((shape) => [shape, shape.getBoundingClientRect()]);
  const [circles, boxes] = [shapes(".agent .body"), shapes(".message rect, .viewport .shape")];
  const texts = [...document.querySelectorAll(".viewport text")].filter((text) => text.textContent).map((text) => [text, ink(text)]);
  texts.forEach(([text, box], index) => {
    const blame = (fault) => faults.push(`“${text.textContent}” ${fault}`);
    if (text.textContent.includes("…")) blame("is cut short");
    if (whole && !document.querySelector(".overview") && (box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom)) blame("leaves the canvas");
    for (const [other, its] of texts.slice(0, index)) if (meet(box, its)) blame(`overlaps “${other.textContent}”`);
    for (const [circle, its] of circles) {
      const isOwn = circle.parentNode.contains(text) && !text.matches(".caption");
      if (isOwn ? reach(box, its, furthest) > 1.03 : reach(box, its, nearest) < 1) blame("crosses a circle");
    }
    for (const [shape, its] of boxes) {
      if (shape.parentNode === text.parentNode && !text.matches(".caption") ? box.left < its.left || box.right > its.right : meet(box, its)) blame("crosses a box");
    }
  });
  circles.forEach(([, circle], index) => {
    for (const [, other] of circles.slice(0, index)) {
      if (Math.hypot(circle.x - other.x, circle.y - other.y) < circle.width) faults.push("two agents overlap");
    }
  });
  for (const part of document.querySelectorAll("html, .header, .toolbar, .spotlight, .footer, .tabs, .controls, .workspace")) {
    if (part.scrollWidth > part.clientWidth + 1) faults.push(`${part.className || part.tagName} is too wide`);
  }
  const spotlight = document.querySelector(".spotlight");
  if (spotlight?.scrollHeight > spotlight?.clientHeight) faults.push(`“${spotlight.textContent}” is cut off`);
  return faults;
}

export function labelFaults(page, whole = true) {
  return page.evaluate(findLabelFaults, whole);
}

/** The WCAG 2.2 A and AA violations. */
export async function violations(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe);
  const values = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const found = await page.evaluate((runOnly) => window.axe.run({ runOnly, resultTypes: ["violations"] }), { type: "tag", values });
  return found.violations.flatMap(({ id, nodes }) => nodes.slice(0, 3).map((node) => `${id}: ${node.html.slice(0, 150)} ${node.failureSummary}`));
}
