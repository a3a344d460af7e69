// The engine of the rules' patterns, which src/browser/patterns.rs imports. The query names the release.

const release = new URL(import.meta.url).search;
/** @type {{ default: (options: object) => Promise<unknown>, compile: (text: string) => unknown }} */
const program = await import(`./vitrine-patterns.js${release}`);
// Read as bytes, because streaming fails on servers that give .wasm the wrong media type.
const reply = await fetch(new URL(`vitrine-patterns_bg.wasm${release}`, import.meta.url));
await program.default({ module_or_path: await reply.arrayBuffer() });

export const compile = program.compile;
