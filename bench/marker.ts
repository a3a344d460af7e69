// The marker tag of a record, as docs/stored-formats.md describes it.

import { createHash } from "node:crypto";

export function marker(site: string, alias: string, pointer: number): string {
  const digits = (text: string, count: number) => createHash("sha1").update(text).digest("hex").slice(0, count);
  return `vitrine:id=1${digits(site, 8)}${digits(alias, 6)}${digits(`${alias}/${pointer}`, 16)}`;
}
