// Finds a browser for the tests. Run by itself, it prints the path or fails.
import { existsSync, mkdirSync, realpathSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const MAC_APPS = ["Google Chrome", "Chromium"].flatMap((name) =>
  ["/Applications", join(homedir(), "Applications")].map((folder) => join(folder, `${name}.app/Contents/MacOS`, name)),
);

export function onPath(...names) {
  const candidates = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  return candidates.find(existsSync);
}

export const CHROMIUM =
  process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome") ?? MAC_APPS.find(existsSync);

/** A snap has a /tmp of its own, so the tests would not find its downloads, nor it their files. */
export function temporaryFolderFor(browser, home = homedir()) {
  // Ubuntu's chromium-browser is a script that starts the snap.
  const isSnap =
    browser?.startsWith("/snap/") || (browser === "/usr/bin/chromium-browser" && existsSync("/snap/bin/chromium"));
  if (!isSnap) return tmpdir();
  const shared = join(home, "snap/chromium/common/wsp-explorer");
  mkdirSync(shared, { recursive: true });
  return shared;
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  if (CHROMIUM) console.log(CHROMIUM);
  else process.exitCode = 1;
}
