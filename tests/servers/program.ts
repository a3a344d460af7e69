// Starts one of the project's programs and reads the line that says where it listens.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";

export const ROOT = resolve(import.meta.dirname, "../..");
export const DIST = process.env.VITRINE_SITE ?? join(ROOT, "dist");

export interface Program {
  line: string;
  stop(): Promise<void>;
}

export function built(name: string, profile = "debug"): string {
  return join(process.env.CARGO_TARGET_DIR ?? join(ROOT, "target"), profile, name);
}

export async function startProgram(
  path: string,
  args: string[],
  isReady = (line: string) => line !== "",
): Promise<Program> {
  const child = spawn(path, args, { stdio: ["ignore", "pipe", "pipe"] });
  let errors = "";
  child.stderr.on("data", (text: Buffer) => (errors = (errors + text.toString()).slice(-4000)));
  const ended = once(child, "exit");
  const line = await new Promise<string>((ready, fail) => {
    createInterface(child.stdout).on("line", (line) => isReady(line) && ready(line));
    ended.then(() => fail(new Error(`${path} ended: ${errors}`)), fail);
  });
  return {
    line,
    stop: async () => {
      child.kill();
      await ended;
    },
  };
}

/** The relay, allowed to reach nothing but the origins in `args`. */
export async function startRelay(
  args: string[],
  path = process.env.VITRINE_RELAY ?? built("vitrine-relay"),
): Promise<Program & { url: string }> {
  const program = await startProgram(path, ["--no-flickr", "--listen", "127.0.0.1:0", ...args]);
  return { ...program, url: program.line.split(" ").at(-1) ?? "" };
}
