// Makes the README's animation, docs/run.gif, from the site in dist/. A learner gets stuck, and the agents take over.

import { writeFileSync } from "node:fs";
import gifenc from "gifenc";
import { PNG } from "pngjs";
import { launch, root, serve, stepForward } from "./site.mjs";

const viewport = { width: 1200, height: 700 };
const MILLISECONDS = 1400;
const UNCHANGED = 255;

const browser = await launch();
const page = await browser.newPage({ viewport, reducedMotion: "reduce" });
await page.goto(await serve());

const frames = [];
async function addFrame() {
  await page.mouse.move(0, 0);
  await page.locator('.content[aria-busy="false"]').waitFor();
  await page.waitForTimeout(300);
  frames.push(PNG.sync.read(await page.screenshot()).data);
}

await addFrame();
for (let clicks = 0; clicks < 2; clicks++) {
  await page.getByRole("button", { name: /^Bakery/ }).click();
  await page.evaluate(() => document.activeElement.blur());
  await addFrame();
}
await page.keyboard.press("ArrowRight");
await page.getByRole("combobox", { name: "Size of a step" }).selectOption("By message");
while (!/(\d+) of \1$/.test(await page.locator(".counter").textContent())) {
  await stepForward(page);
  await addFrame();
}
await browser.close();

// One palette serves all frames, so that each need only have what has changed.
const gif = gifenc.GIFEncoder();
const colours = gifenc.quantize(new Uint8Array(Buffer.concat(frames.filter((_, at) => at % 3 === 0))), 96);
const palette = [...colours, ...Array(256 - colours.length).fill([0, 0, 0])];
const indexed = frames.map((frame) => gifenc.applyPalette(new Uint8Array(frame), colours));
indexed.forEach((frame, at) => {
  const changes = frame.map((index, pixel) => (indexed[at - 1]?.[pixel] === index ? UNCHANGED : index));
  const delay = at === indexed.length - 1 ? 3 * MILLISECONDS : MILLISECONDS;
  gif.writeFrame(changes, viewport.width, viewport.height, { palette: at === 0 ? palette : undefined, delay, transparent: true, transparentIndex: UNCHANGED, dispose: 1 });
});
gif.finish();
writeFileSync(`${root}/docs/run.gif`, gif.bytes());
