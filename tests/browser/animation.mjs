// Makes the README's animation, docs/run.gif, from the site in dist/.

import { writeFileSync } from "node:fs";
import gifenc from "gifenc";
import { PNG } from "pngjs";
import { launch, root, serve, stepForward } from "./site.mjs";

const viewport = { width: 1100, height: 660 };
const MILLISECONDS = 1100;
const UNCHANGED = 255;

const browser = await launch();
const page = await browser.newPage({ viewport, reducedMotion: "reduce" });
await page.goto(await serve());
await page.getByRole("button", { name: "Not now" }).click();
await page.mouse.move(0, 0);

const frames = [];
for (let isLast = false; !isLast; ) {
  await page.locator('.content[aria-busy="false"]').waitFor();
  await page.waitForTimeout(100);
  frames.push(PNG.sync.read(await page.screenshot()).data);
  isLast = /(\d+) of \1$/.test(await page.locator(".counter").textContent());
  if (!isLast) await stepForward(page);
}
await browser.close();

// One palette serves all frames, so that each need only have what has changed.
const gif = gifenc.GIFEncoder();
const colours = gifenc.quantize(new Uint8Array(Buffer.concat(frames.filter((_, at) => at % 4 === 3))), 96);
const palette = [...colours, ...Array(256 - colours.length).fill([0, 0, 0])];
const indexed = frames.map((frame) => gifenc.applyPalette(new Uint8Array(frame), colours));
indexed.forEach((frame, at) => {
  const changes = frame.map((index, pixel) => (indexed[at - 1]?.[pixel] === index ? UNCHANGED : index));
  const delay = at === indexed.length - 1 ? 3 * MILLISECONDS : MILLISECONDS;
  gif.writeFrame(changes, viewport.width, viewport.height, { palette: at === 0 ? palette : undefined, delay, transparent: true, transparentIndex: UNCHANGED, dispose: 1 });
});
gif.finish();
writeFileSync(`${root}/docs/run.gif`, gif.bytes());
