// What every browser test needs: a fresh page that fails on any error, and a user's verbs for it.

import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { launch, root, serve } from "./site.mjs";

export const address = await serve();
const browser = await launch();
after(() => browser.close());

const screenshots = path.join(root, "target/screenshots");
mkdirSync(screenshots, { recursive: true });

/** Like `test`, with `open(address, options)` to get a page in a browser profile of its own. */
export function pageTest(name, body, options = {}) {
  test(name, options, async () => {
    const faults = [];
    const contexts = [];
    async function open(target = address, settings = {}) {
      const defaults = { viewport: { width: 1440, height: 900 }, reducedMotion: "reduce" };
      const context = await browser.newContext({ ...defaults, ...settings });
      contexts.push(context);
      const page = await context.newPage();
      page.on("pageerror", (error) => faults.push(error.message));
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      page.on("request", (request) => /^blob:/.test(request.url()) || request.url().startsWith(address) || faults.push(request.url()));
      await page.goto(target);
      await page.getByRole("heading", { name: "DPOP Explorer" }).waitFor();
      return new User(page);
    }
    try {
      await body(open);
    } finally {
      await Promise.all(contexts.map((context) => context.close()));
    }
    assert.deepEqual(faults, []);
  });
}

class User {
  constructor(page) {
    this.page = page;
    this.inspector = page.getByRole("region", { name: "Inspector" });
  }

  click(name) {
    return this.page.getByRole("button", { name, exact: typeof name === "string" }).first().click();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Waits until the narration has this text, and the inspector has caught up. */
  async reads(text) {
    await this.page.locator(".narration", { hasText: text }).waitFor();
    await this.settles();
  }

  settles() {
    return this.inspector.locator('[aria-busy="false"]').waitFor({ state: "attached" });
  }

  /** Steps forward until the narration has this text. */
  async advanceTo(text) {
    await this.page.locator(".narration strong").waitFor();
    for (let steps = 0; steps < 200 && !(await this.texts(".narration"))[0].includes(text); steps++) {
      await this.press("ArrowRight");
    }
    await this.reads(text);
  }

  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }

  /** Each row of the tables at `selector`, with spaces between its cells. */
  rows(selector) {
    const cells = (rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent).join(" ").trim());
    return this.page.locator(`${selector} tbody tr`).evaluateAll(cells);
  }

  /** A path, or `{ name, text }`. */
  async openFile(file) {
    await this.click("File");
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.click(/^Open…/)]);
    const upload = file.text === undefined ? path.resolve(root, file) : { name: file.name, mimeType: "text/plain", buffer: Buffer.from(file.text) };
    await chooser.setFiles(upload);
  }

  async share() {
    await this.click(/^Share this/);
    const link = await this.page.getByRole("textbox", { name: "Link" }).inputValue();
    await this.click("Close");
    return link;
  }

  screenshot(name) {
    return this.page.screenshot({ path: path.join(screenshots, `${name}.png`) });
  }
}
