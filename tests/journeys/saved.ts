// The files that the sandbox's library offers for saving.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import type { Sandbox } from "../servers/sandbox.ts";

export async function saved(sandbox: Sandbox, path: string): Promise<Buffer> {
  return Buffer.from(await (await fetch(`${sandbox.repository}/saved/${path}`)).arrayBuffer());
}

/** Saves each picture that the collection's sheet names into `folder`, and gives that. */
export async function scans(sandbox: Sandbox, alias: string, folder: string): Promise<string> {
  mkdirSync(folder, { recursive: true });
  for (const [name] of (await saved(sandbox, `${alias}/sheet.csv`)).toString().matchAll(/\d+\.jpg/g)) {
    writeFileSync(join(folder, name), await saved(sandbox, `${alias}/scans/${name}`));
  }
  return folder;
}
