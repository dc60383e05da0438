// What Safari on an older iPhone lacks or demands, imitated in Chromium.

import assert from "node:assert/strict";
import { PNG } from "pngjs";
import { address, linkTo, pageTest, triangle } from "./page.mjs";

const LIGHT = { paper: "rgb(255, 255, 255)", ink: "rgb(28, 33, 40)", edge: "rgb(125, 133, 144)" };
const DARK = { paper: "rgb(27, 31, 37)", ink: "rgb(233, 235, 238)", edge: "rgb(139, 148, 162)" };

for (const [colorScheme, system] of [["light", LIGHT], ["dark", DARK]]) {
  pageTest(`without light-dark(), the page and its picture have each theme's colours (${colorScheme} system)`, async (open) => {
    const user = await open(triangle, { colorScheme, viewport: { width: 390, height: 844 } });
    await user.page.route(address, async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: (await response.text()).replaceAll("light-dark(", "unknown(") });
    });
    await user.page.reload();
    await user.reads("3 agents");
    // At the first step, agents have the colours of their values.
    await user.advanceTo("a1 becomes the root");
    await user.screenshot(`older ${colorScheme}`);
    const colour = (selector, name) => user.page.locator(selector).first().evaluate((part, wanted) => getComputedStyle(part)[wanted], name);
    for (const [theme, expected] of [["Light", LIGHT], ["Dark", DARK], ["As the system", system]]) {
      await user.choose("View", theme);
      const found = { paper: await colour(".agent .body", "fill"), ink: await colour(".agent .name", "fill"), edge: await colour(".edge", "stroke") };
      assert.deepEqual(found, expected, theme);
    }
    const [, svg] = await user.export("The picture", "SVG");
    const paints = [...svg.matchAll(/ (?:fill|stroke)="([^"]*)"/g)].map((match) => match[1]);
    assert.deepEqual(paints.filter((paint) => !/^(none|rgb\([\d, ]+\))$/.test(paint)), []);
    assert.deepEqual(Object.values(system).filter((wanted) => !paints.includes(wanted)), []);
  });
}

pageTest("a PNG of a large drawing has fewer pixels than an iPhone's canvas can", async (open) => {
  const user = await open();
  const text = "agent(a;b). variable(x;y). owner(a,x). owner(b,y). value((x;y),0..1). constraint(f). scope(f,(x;y)). f(1,0,0). position(a,0,0). position(b,3000,3000).";
  await user.openFile({ name: "far.lp", text });
  await user.reads("2 agents");
  await user.click("Draw");
  const [, svg] = await user.export("The picture", "SVG");
  assert.ok(Number(/ height="(\d+)"/.exec(svg)[1]) > 3000);
  const { width, height, data } = PNG.sync.read((await user.export("The picture", "PNG", null))[1]);
  assert.ok(width * height < 16_777_216 && width * height > 16_700_000, `${width} × ${height}`);
  assert.deepEqual([...data.subarray(-4)], [255, 255, 255, 255]);
});

/** Refuses each write that does not begin while a click is being handled. */
function demandGestures() {
  for (const name of ["write", "writeText"]) {
    const original = Clipboard.prototype[name];
    Clipboard.prototype[name] = function (content) {
      return window.event?.type === "click" ? original.call(this, content) : Promise.reject(new DOMException("", "NotAllowedError"));
    };
  }
  document.execCommand = () => false;
}

const permissions = ["clipboard-read", "clipboard-write"];
const step = linkTo("triangle", "--step", "util a2");
const clipboard = (user) => user.page.evaluate(() => navigator.clipboard.readText());

const BROWSERS = [
  ["only a click may begin a write", demandGestures],
  ["a write cannot wait for its text", () => delete globalThis.ClipboardItem],
];
for (const [condition, before] of BROWSERS) {
  pageTest(`programs, links and snippets are copied where ${condition}`, async (open) => {
    const user = await open(step, { before, permissions });
    await user.reads("a2 sends its UTIL message");
    await user.click("Program");
    await user.click("Copy for clingo");
    await user.sees(/^Copied /);
    assert.equal(await clipboard(user), (await user.download(() => user.click("Download")))[1]);
    await user.click("Share this step");
    for (const [box, button] of [["Link", "Copy link"], ["Embedding snippet", "Copy snippet"]]) {
      await user.click(button);
      await user.eventually(() => clipboard(user), await user.box(box).inputValue());
    }
  });
}
