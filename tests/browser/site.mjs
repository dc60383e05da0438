// Serves a folder from a subfolder of a loopback address, and starts Chromium to look at it.

import { existsSync, readFileSync, readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));

const target = path.resolve(root, process.env.CARGO_TARGET_DIR ?? "target");

// `cargo xtask test` names what it has built. Without it, they are what `cargo xtask dist` builds.
export const siteFolder = process.env.DPOP_SITE ?? path.join(root, "dist");
export const archives = process.env.DPOP_ARCHIVES ?? path.join(target, "dist");
export const program = process.env.DPOP_PROGRAM ?? path.join(target, "release/dpop");

/** The options of a test that is about the size of the download. */
export const onRelease = { skip: siteFolder !== path.join(root, "dist") && "the quick build is not made small" };

const FOLDER = "/course/dpop/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".webmanifest": "application/manifest+json",
};

/** `headers` go with every file that is found. With a `content-encoding`, the files are gzipped. A test can take the `network` down, or make it silent. */
export async function serve(folder = siteFolder, headers = {}, network = { isDown: false }) {
  const gzipped = headers["content-encoding"] && new Map(filesOf(folder).map((file) => [file, gzipSync(readFileSync(file))]));
  const read = (file) => (gzipped ? gzipped.get(file) : readFile(file).catch(() => null));
  const server = createServer(async (request, response) => {
    if (network.isDown) return request.socket.destroy();
    if (network.isSilent) return undefined;
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const name = pathname.startsWith(FOLDER) ? decodeURIComponent(pathname.slice(FOLDER.length)).replace(/(^|\/)$/, "$1index.html") : null;
    const body = name && (await read(path.join(folder, name)));
    // A static host gives the length. Without it, two private tabs share one download of a module
    // that is too large for their cache, and Chromium fails the second.
    response.setHeader("content-length", body?.length ?? 0);
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[path.extname(name ?? "")] ?? "text/plain", ...(body && headers) });
    response.end(body ?? "");
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  server.unref();
  return `http://127.0.0.1:${server.address().port}${FOLDER}`;
}

/** Serves `body` as a course page, from an origin of its own. */
export async function serveCourse(body) {
  const page = `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Week 5</title><link rel="icon" href="data:,">${body}`;
  const server = createServer((_, response) => response.writeHead(200, { "content-type": "text/html" }).end(page));
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  server.unref();
  return `http://127.0.0.1:${server.address().port}/`;
}

function filesOf(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => path.join(entry.parentPath, entry.name));
}

/** The bytes of all files in a folder, each gzipped. */
export function gzippedSize(folder = siteFolder) {
  return filesOf(folder).reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
}

/** Limits the page to so many megabits a second, with a round trip of 40 ms. */
export async function throttle(page, megabits) {
  const [session, bytes] = [await page.context().newCDPSession(page), (megabits * 1e6) / 8];
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", { offline: false, latency: 40, downloadThroughput: bytes, uploadThroughput: bytes });
}

/** The path of a program. */
export function locate(name) {
  return [name, ...process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name))].find(existsSync);
}

export function launch(...args) {
  return chromium.launch({ executablePath: locate(process.env.CHROMIUM ?? "chromium"), args });
}

/** Goes one step on, and waits for it. */
export async function stepForward(page) {
  const before = await page.locator(".counter").textContent();
  await page.keyboard.press("ArrowRight");
  await page.waitForFunction((text) => document.querySelector(".counter")?.textContent !== text, before);
}
