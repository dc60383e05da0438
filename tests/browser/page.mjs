// What every browser test needs: a fresh page that fails on any error, and a user's verbs for it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { launch, program, root, serve, stepForward } from "./site.mjs";

export const address = await serve();
// Where there is no GPU, imitating one only costs time.
export const browser = await launch("--disable-gpu", "--disable-software-rasterizer");
after(() => browser.close());

const screenshots = path.join(root, "target/screenshots");
mkdirSync(screenshots, { recursive: true });

export const dpop = (words, input) => execFileSync(program, words, { cwd: root, encoding: "utf8", stdio: "pipe", input });

/** A link to one of the examples, made with these flags. */
export const linkTo = (example, ...flags) => dpop(["link", `static/examples/${example}.lp`, "--base", address, ...flags]).trim();

/** Where a test starts unless it says otherwise. The bare address has the first story. */
export const triangle = linkTo("triangle");

export const withCorpus = { skip: !process.env.DPOP_CORPUS && "DPOP_CORPUS is not set" };
export const corpusFile = (name) => path.join(process.env.DPOP_CORPUS, name);

/** Like `test`, with `open(address, options)` to get a page in a browser profile of its own. */
export function pageTest(name, body, options = {}) {
  test(name, options, async () => {
    const faults = [];
    const contexts = [];
    async function open(target = triangle, settings = {}) {
      const defaults = { viewport: { width: 1440, height: 900 }, reducedMotion: "reduce", serviceWorkers: "block" };
      // A `context` opens another tab of a profile, and `before` runs in the page before it starts.
      const { context: shared, before, ...rest } = settings;
      const context = shared ?? (await browser.newContext({ ...defaults, ...rest }));
      contexts.push(context);
      if (before) await context.addInitScript(before);
      const page = await context.newPage();
      page.setDefaultTimeout(Number(process.env.DPOP_PATIENCE ?? 30_000));
      // Playwright starts to catch file choosers only some time after it is first asked to.
      page.on("filechooser", () => {});
      page.on("pageerror", (error) => faults.push(error.message));
      // Chromium may still ask for the tab's icon when a test has left the site, and then refuses its own request.
      const isLateIcon = (message) => page.url() === "about:blank" && `${message.text()} ${message.location().url}`.includes(`${address}icon-`);
      page.on("console", (message) => message.type() === "error" && !isLateIcon(message) && faults.push(message.text()));
      page.on("request", (request) => /^(blob|data):/.test(request.url()) || request.url().startsWith(address) || faults.push(request.url()));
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

export class User {
  constructor(page) {
    this.page = page;
    /** What a screenshot shows. It differs from `page` if that is a frame. */
    this.tab = page;
    this.inspector = page.getByRole("region", { name: "Inspector" });
  }

  /** On a phone, it first opens the sheet if the button is in there. */
  async click(name) {
    await this.page.locator(".header").waitFor();
    const options = { name, exact: typeof name === "string" };
    const isInSheet = await this.page.locator(".bottom-sheet:not(.open)").getByRole("button", { ...options, includeHidden: true }).and(this.page.locator(":not(dialog *)")).count();
    const button = this.page.getByRole("button", options).first();
    if (isInSheet && !(await button.isVisible())) await this.page.getByRole("button", { name: "More", exact: true }).click();
    await button.click();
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
      await stepForward(this.page);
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

  /** The cells of Draw's grid of utilities, with bars between them. */
  cells() {
    return this.page.locator(".utilities input").evaluateAll((inputs) => inputs.map((input) => input.value).join("|"));
  }

  async example(title) {
    await this.click("Examples");
    await this.click(new RegExp(`^${title}`));
    await this.inspector.getByRole("heading", { name: title }).waitFor();
  }

  /** Opens a menu, ticks a radio button or check box in it, and closes it. */
  async choose(menu, choice) {
    await this.click(new RegExp(`^${menu}`));
    await this.page.getByLabel(choice, { exact: true }).click();
    await this.press("Escape");
    if (await this.page.locator(".bottom-sheet.open").count()) await this.page.locator(".bottom-sheet > button").click();
  }

  select(name, option) {
    return this.page.getByRole("combobox", { name }).selectOption(option);
  }

  box(name) {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  async type(name, text) {
    await this.box(name).fill(text);
    await this.press("Enter");
  }

  sees(text) {
    return this.page.getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** Waits until `read()` gives `expected`. */
  async eventually(read, expected) {
    for (let tries = 0; tries < 100 && !isDeepStrictEqual(await read(), expected); tries++) await this.page.waitForTimeout(100);
    assert.deepEqual(await read(), expected);
  }

  /** The name and the text of the file that `act` downloads. */
  async download(act, encoding = "utf8") {
    const [download] = await Promise.all([this.page.waitForEvent("download"), act()]);
    return [download.suggestedFilename(), readFileSync(await download.path(), encoding)];
  }

  /** Presses a button in one line of the Export dialog. */
  async export(line, button, encoding) {
    await this.click("File");
    await this.click(/^Export…/);
    const entry = this.page.getByRole("dialog").getByRole("group", { name: line }).first();
    return this.download(() => entry.getByRole("button", { name: button, exact: true }).click(), encoding);
  }

  /** A path, or `{ name, text }`. */
  async openFile(file) {
    await this.click("File");
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.click(/^Open…/)]);
    const upload = file.text === undefined ? path.resolve(root, file) : { name: file.name, mimeType: "text/plain", buffer: Buffer.from(file.text) };
    await chooser.setFiles(upload);
  }

  /** Pastes a text on the page, and not into a box. */
  paste(text) {
    return this.page.evaluate((pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, text);
  }

  async share() {
    await this.click(/^Share this/);
    const link = await this.page.getByRole("textbox", { name: "Link" }).inputValue();
    await this.click("Close");
    return link;
  }

  /** Also checks that each picture is drawn: outside SVG's namespace, only its text would show. */
  async screenshot(name, options) {
    const undrawn = await this.page.locator("svg").evaluateAll((all) => all.filter((svg) => !(svg instanceof SVGSVGElement)).length);
    assert.equal(undrawn, 0, `pictures that are not drawn in “${name}”`);
    const file = path.join(screenshots, `${name}.png`);
    if (options) return this.tab.screenshot({ path: file, ...options });
    // Playwright's own way takes twice as long, to make a smaller file.
    const session = await this.tab.context().newCDPSession(this.tab);
    const { data } = await session.send("Page.captureScreenshot", { optimizeForSpeed: true });
    await session.detach();
    return writeFileSync(file, data, "base64");
  }
}
