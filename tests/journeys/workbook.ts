// Edits a workbook as another program would.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** The workbook in which each cell that has one of these texts has the other. */
export function withCellsReplaced(workbook: Buffer, texts: Record<string, string>): Buffer {
  const folder = mkdtempSync(join(tmpdir(), "workbook-"));
  const [file, parts] = [join(folder, "book.xlsx"), join(folder, "parts")];
  writeFileSync(file, workbook);
  execFileSync("unzip", ["-q", file, "-d", parts]);
  const strings = join(parts, "xl/sharedStrings.xml");
  const replaced = readFileSync(strings, "utf8").replace(/(?<=<t>)[^<]*/g, (text) => texts[text] ?? text);
  writeFileSync(strings, replaced);
  execFileSync("python3", ["-m", "zipfile", "-c", file, ...readdirSync(parts)], { cwd: parts });
  const edited = readFileSync(file);
  rmSync(folder, { recursive: true });
  return edited;
}
