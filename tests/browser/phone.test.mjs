// The phone's own layout.

import assert from "node:assert/strict";
import { violations } from "./labels.mjs";
import { linkTo, pageTest, triangle } from "./page.mjs";
import { SCREENS } from "./view.mjs";

const box = (user, selector) => user.page.locator(selector).first().boundingBox();

for (const screen of ["phone", "landscape"]) {
  pageTest(`the header and the player have a row each, with the rest in a sheet (${screen})`, async (open) => {
    const user = await open(linkTo("triangle", "--step", "visit a2"), SCREENS[screen]);
    await user.reads("passes the token");
    assert.ok((await box(user, ".header")).height < 50 && (await box(user, ".controls")).height < 50);
    const [graph, panel] = [await box(user, ".canvas"), await box(user, ".panel")];
    assert.ok(screen === "phone" ? panel.y >= graph.y + graph.height - 1 : panel.x >= graph.x + graph.width - 1);
    await user.advanceTo("a3 joins");
    if (screen === "phone") assert.ok((await box(user, ".canvas")).height < 0.6 * graph.height);

    await user.click(/^Algorithm/);
    assert.deepEqual(await violations(user.page), []);
    await user.screenshot(`sheet ${screen}`);
    await user.page.getByLabel("DPOP", { exact: true }).tap();
    await user.click("Last step");
    await user.reads("is 45.");
    assert.equal(await user.page.locator(".bottom-sheet.open").count(), 0);
    assert.match(await user.share(), /#v1\./);
  });

  pageTest(`no swipe loses the graph (${screen})`, async (open) => {
    const user = await open(linkTo("colouring", "--step", "join nsw"), SCREENS[screen]);
    await user.reads("NSW joins");
    const session = await user.page.context().newCDPSession(user.page);
    for (const part of [".panel", ".viewport", ".viewport", ".viewport", ".narration"]) {
      const { x, y, width, height } = await box(user, part);
      const point = (share) => [{ x: x + width * (0.9 - 0.8 * share), y: Math.max(1, y + height * 0.8 - 300 * share) }];
      await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: point(0) });
      for (const share of [0.2, 0.6, 1]) await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: point(share) });
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    }
    const frame = await box(user, ".frame");
    const middles = await user.page.locator(".agent .body").evaluateAll((all) => all.map((one) => one.getBoundingClientRect()).map(({ x, y, width }) => [x + width / 2, y + width / 2]));
    assert.ok(frame.y > 0 && middles.some(([x, y]) => x > frame.x && x < frame.x + frame.width && y > frame.y && y < frame.y + frame.height));
  });

  pageTest(`Practise keeps the source tables beside its feedback (${screen})`, async (open) => {
    const user = await open(linkTo("triangle", "--practise", "util"), SCREENS[screen]);
    for (const question of ["separator", "constraints"]) {
      await user.page.locator('[aria-busy="false"] h2', { hasText: question }).waitFor();
      await user.click("Skip");
      await user.click("Next question");
    }
    await user.sees("Fill in a3's table.");
    for (const [at, text] of ["10", "28", "26", "46"].entries()) await user.page.locator('.answer [type="text"]').nth(at).fill(text);
    await user.click("Check");
    await user.sees("✕ Not yet.");
    const isSeen = (one) => {
      const { x, y, width, height } = one.getBoundingClientRect();
      return one.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    };
    const parts = await user.page.locator(".materials tr, .verdict > :is(strong, p:first-of-type)").all();
    assert.deepEqual(await Promise.all(parts.map((part) => part.evaluate(isSeen))), Array(12).fill(true));
    await user.screenshot(`practise ${screen}`);
  });
}

pageTest("a touch screen is told to tap, and a long error is shown whole", async (open) => {
  const user = await open(triangle, SCREENS.phone);
  await user.reads("3 agents seek");
  await user.click("Draw");
  await user.click("Clear");
  await user.sees("Tap anywhere");
  assert.doesNotMatch(await user.page.locator("main").textContent(), /click/i);
  await user.openFile({ name: "slip.lp", text: `variable(x). value(x,0..1). ${"p(1). ".repeat(20)}constraint(f) scope(f,x).\n` });
  const error = user.page.getByRole("alert").locator("pre");
  assert.deepEqual(await error.evaluate((pre) => [pre.scrollWidth - pre.clientWidth, pre.scrollHeight - pre.clientHeight]), [0, 0]);
});

pageTest("a tree on its side says which way is up, and its messages point that way", async (open) => {
  const user = await open(linkTo("triangle", "--step", "util a3"), SCREENS.phone);
  await user.reads("a3 sends its UTIL message");
  await user.sees("← up the tree");
  assert.deepEqual(await user.texts(".message text"), ["←"]);
  await user.screenshot("phone sideways");
  await user.page.setViewportSize({ width: 1440, height: 900 });
  await user.sees("↑ UTIL · 4 rows");
  assert.deepEqual(await user.texts(".upwards"), []);
});

pageTest("no line ends inside an equation", async (open) => {
  const user = await open(linkTo("triangle", "--step", "end"), SCREENS.phone);
  await user.reads("The highest total utility is 45.");
  assert.deepEqual(await user.texts(".narration .equation"), ["x1 = 1,", "x2 = 0", "x3 = 0."]);
  const lineCounts = (all) => all.map((one) => one.getClientRects().length);
  for (let width = 320; width <= 390; width += 10) {
    await user.page.setViewportSize({ width, height: 844 });
    assert.deepEqual(await user.page.locator(".narration .equation").evaluateAll(lineCounts), [1, 1, 1]);
  }
});
