// The rule of the page: what the narration or a lesson names is on screen, with Next, and without scrolling.

/** The screens on which it holds. */
export const SCREENS = {
  laptop: { viewport: { width: 1440, height: 900 } },
  projector: { viewport: { width: 1280, height: 720 } },
  presenter: { viewport: { width: 1280, height: 720 }, before: () => location.host && localStorage.setItem("dpop-explorer.look", "system presenter") },
  phone: { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true },
  landscape: { viewport: { width: 844, height: 390 }, hasTouch: true, isMobile: true },
  embed: { viewport: { width: 860, height: 760 } },
};

/** Runs in the page. */
export function findViewFaults() {
  const faults = [];
  const all = (selector, root = document) => [...root.querySelectorAll(selector)].filter((one) => one.checkVisibility({ visibilityProperty: true }));
  const box = (element) => element.getBoundingClientRect();
  /** The part of the window that everything around `element` leaves to it. */
  const room = (element) => {
    let [left, top, right, bottom] = [0, 0, innerWidth, innerHeight];
    for (let outer = element; getComputedStyle(outer).position !== "fixed" && (outer = outer.parentElement) !== document.body; ) {
      if (getComputedStyle(outer).overflow === "visible") continue;
      const its = box(outer);
      [left, top, right, bottom] = [Math.max(left, its.left), Math.max(top, its.top), Math.min(right, its.right), Math.min(bottom, its.bottom)];
    }
    return { left, top, right, bottom };
  };
  const need = (element, what) => {
    if (!element) return faults.push(`${what} is missing`);
    const [its, open] = [box(element), room(element)];
    if (its.top < open.top - 1 || its.bottom > open.bottom + 1) faults.push(`${what} is out of view`);
    else if (its.left < open.left - 1 || its.right > open.right + 1) faults.push(`${what} is cut off at the side`);
  };

  if (all(".lesson").length > 0) {
    all(".lesson .words p, .lesson form > *, .lesson button").forEach((part) => need(part, `“${part.textContent.slice(0, 30)}”`));
  } else if (all(".first-screen").length > 0) {
    all(".story :is(h2, p, button), .agent .body").forEach((part) => need(part, `“${part.textContent.slice(0, 30)}”`));
  } else if (all(".compare").length === 0) {
    need(all(".narration")[0], "the narration");
    need(all('.player [aria-label="Next"]')[0], "Next");
  }
  if (document.documentElement.scrollHeight > innerHeight || document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls");

  // A lesson in Draw is about the drawing, and the box that adds to it.
  if (document.querySelector(".draw")) {
    all(".agent .body, .formula-box input").forEach((part) => need(part, part.ariaLabel));
    return faults;
  }

  // Of a short table, all rows are meant. Of a long one, those that are marked, or else the first.
  const subject = all(".subject, .results")[0];
  if (!subject?.textContent) return [...faults, "the step has no subject"];
  for (const table of all("table", subject)) {
    const rows = all("tbody tr", table);
    const marked = rows.filter((row) => row.matches(".selected.strong, .join .strong")).concat(rows.filter((row) => row.matches(".selected")));
    const isLong = rows.length > 9;
    const group = rows.filter((row) => row.matches(".selected"));
    const meant = isLong ? [marked[0] ?? rows[0], ...(group.length <= 3 ? group : [])] : rows;
    // A table of very many columns scrolls sideways, and its last ones stay.
    const isWide = all("thead th", table).length > 9;
    for (const row of [table.querySelector("thead tr"), ...meant].filter(Boolean)) {
      const cells = all("th, td", row);
      (isWide && !table.closest(".results") ? cells.slice(-1) : cells).forEach((cell) => need(cell, `“${cell.textContent}” in “${row.textContent.slice(0, 40)}”`));
    }
  }
  all(".subject :is(h3, .note, .diagram svg, .score), .winner").forEach((part) => need(part, `“${part.textContent.slice(0, 30)}”`));
  all(".subject .code").filter((code) => code.textContent.split("\n").length <= 8).forEach((code) => need(code, "the facts"));
  if (all(".subject .code").some((code) => code.scrollWidth > code.clientWidth + 1)) faults.push("a rule is cut off");

  for (const code of document.querySelector(".lesson .words")?.textContent.match(/#max|table_\w+\([^)]*\)/g) ?? []) {
    need(all(".subject *").findLast((part) => part.textContent.includes(code)), code);
  }

  const headline = document.querySelector(".narration strong")?.textContent ?? "";
  if (/ chooses /.test(headline) && subject.querySelector("th:last-child")?.textContent === "result") {
    const bold = all("tr.strong", subject).map((row) => row.lastElementChild.textContent);
    if (String(bold) !== "chosen") faults.push(`the bold rows are: ${bold}`);
  }

  // The agent that acts is on the graph, with the other end of a message along a tree edge.
  const isAlongAnEdge = /(token|UTIL message|VALUE message) to/.test(headline);
  for (const agent of all(".agent")) {
    const name = agent.querySelector("title").textContent;
    if (agent.matches(".acting") || (isAlongAnEdge && headline.endsWith(` to ${name}.`))) {
      need(agent.querySelector(".body"), `agent ${name}`);
      const its = box(agent.querySelector(".body"));
      const covers = (other) => other.left < its.right && its.left < other.right && other.top < its.bottom && its.top < other.bottom;
      if (all(".overview").map(box).some(covers)) faults.push(`the overview covers agent ${name}`);
      if (!agent.querySelector(".name")) faults.push(`agent ${name} has no name`);
    }
  }
  all(".viewport .vector").forEach((vector) => need(vector, `the vector ${vector.textContent}`));
  for (const badge of all(".viewport .badge text")) {
    // A line of text has empty space above and below its letters.
    const its = box(badge);
    const covers = (other) => other.left < its.right && its.left < other.right && other.top < its.bottom - 0.2 * its.height && its.top + 0.2 * its.height < other.bottom;
    if (all(".message rect").map(box).some(covers)) faults.push(`a message covers the badge “${badge.textContent}”`);
  }
  const least = document.documentElement.matches(".presenter") ? 16 : 12;
  for (const text of all(".viewport text, .subject :is(td, th)")) {
    const size = parseFloat(getComputedStyle(text).fontSize) * (text.getScreenCTM?.().a ?? 1);
    if (size < least - 0.05) faults.push(`“${text.textContent}” has ${size.toFixed(1)} px`);
  }
  return [...new Set(faults)].slice(0, 4);
}

/** Runs in the page, where waiting costs no round trips. With `goesOn`, it first chooses Next. */
export async function comeToRest(goesOn) {
  const counter = () => document.querySelector(".counter")?.textContent;
  const [before, deadline] = [counter(), performance.now() + 60_000];
  if (goesOn) document.querySelector('.player [aria-label="Next"]').click();
  do {
    if (performance.now() > deadline) throw new Error(`the page does not come to rest after ${before}`);
    await new Promise(requestAnimationFrame);
  } while ((goesOn && counter() === before) || document.querySelector('main [aria-busy="true"]'));
}

/** What breaks the rule once the page is at rest, at this step or, with `goesOn`, at the next. */
export async function viewFaults(page, goesOn = false) {
  await page.evaluate(comeToRest, goesOn);
  const faults = await page.evaluate(findViewFaults);
  if (faults.length === 0) return faults;
  // A canvas that has just changed its size is drawn again a moment later.
  await page.waitForTimeout(250);
  return page.evaluate(findViewFaults);
}
