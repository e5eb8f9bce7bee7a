// Check that each extension is valid WebAssembly, can be imported by Python, and was compiled with SIMD.
//   node check_wasm.mjs EXTENSION…
import assert from "node:assert";
import { readFileSync } from "node:fs";
import { basename } from "node:path";

for (const path of process.argv.slice(2)) {
    const module = new WebAssembly.Module(readFileSync(path));
    const exported = WebAssembly.Module.exports(module).map(({ name }) => name);
    assert(exported.includes(`PyInit_${basename(path, ".so")}`), `${path} has no entry for Python`);
    const features = WebAssembly.Module.customSections(module, "target_features");
    assert(features.some((section) => Buffer.from(section).includes("simd128")), `${path} has no SIMD`);
}
