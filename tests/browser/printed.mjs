// The rules of what is printed: all type can be read, and nothing is cut off. Both functions run in an exported page.

/** What is wrong with a deck, on a screen of 1280 × 720. */
export function findSlideFaults() {
  document.body.classList.remove("presenting");
  const faults = [];
  for (const slide of document.querySelectorAll(".slide")) {
    const blame = (fault) => faults.push(`${slide.id}: ${fault}`);
    const [header, figure, aside, footer] = slide.children;
    if (aside.getBoundingClientRect().height > figure.getBoundingClientRect().height + 8) blame("the panel is too tall");
    for (const part of [header, aside, footer]) {
      if (part.scrollWidth > part.clientWidth + 1 || part.scrollHeight > part.clientHeight + 2) blame(`${part.tagName} is cut off`);
    }
    for (const text of slide.querySelectorAll("header, aside, footer, figcaption, text")) {
      const size = parseFloat(getComputedStyle(text).fontSize) * (text.getScreenCTM?.().a ?? 1);
      if (size < 13.95) blame(`“${text.textContent.slice(0, 20)}” has ${size.toFixed(1)} px`);
    }
    const frame = figure.querySelector("svg").getBoundingClientRect();
    for (const shape of figure.querySelectorAll("circle, text")) {
      const { left, top, right, bottom } = shape.getBoundingClientRect();
      if (left < frame.left - 1 || top < frame.top - 1 || right > frame.right + 1 || bottom > frame.bottom + 1) blame(`a ${shape.tagName} is cut through`);
    }
  }
  document.body.classList.add("presenting");
  return faults;
}

/** What is wrong with a worked solution or a worksheet, which is as wide on a screen as on paper. */
export function findPaperFaults() {
  const faults = [];
  const edge = document.querySelector("h1").getBoundingClientRect().right;
  for (const part of document.querySelectorAll("p, h3, table, pre, code, text")) {
    const start = part.textContent.slice(0, 30);
    const points = 0.75 * parseFloat(getComputedStyle(part).fontSize) * (part.getScreenCTM?.().a ?? 1);
    if (points < 8.95) faults.push(`“${start}” has ${points.toFixed(1)} pt`);
    if (part.getBoundingClientRect().right > edge + 1) faults.push(`“${start}” runs off the page`);
  }
  return faults;
}
