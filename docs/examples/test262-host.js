// A host for test262 on Node.js: node --experimental-vm-modules --no-warnings test262-host.js [--module] FILE
"use strict";
const fs = require("fs");
const path = require("path");
const vm = require("vm");

const file = process.argv.at(-1);
const modules = new Map();

function fail(error) {
  const name = error?.constructor?.name ?? "Error";
  fs.writeSync(2, `${name}: ${error?.message ?? String(error)}\n`);
  process.exit(1);
}

function equip(global, run) {
  global.print = (text) => void fs.writeSync(1, `${text}\n`);
  return (global.$262 = {
    global,
    evalScript: run,
    detachArrayBuffer: (buffer) => void structuredClone(buffer, { transfer: [buffer] }),
    createRealm() {
      const context = vm.createContext();
      return equip(vm.runInContext("this", context), (text) => vm.runInContext(text, context));
    },
    gc() {
      throw new Error("gc is not available");
    },
  });
}

function load(name, from) {
  const identifier = path.resolve(path.dirname(from), name);
  if (!modules.has(identifier)) {
    const text = fs.readFileSync(identifier, "utf8");
    const importModuleDynamically = (other) => evaluate(other, identifier);
    const asJson = () => new vm.SyntheticModule(["default"], () => modules.get(identifier).setExport("default", JSON.parse(text)), { identifier });
    modules.set(identifier, name.endsWith(".json") ? asJson() : new vm.SourceTextModule(text, { identifier, importModuleDynamically }));
  }
  return modules.get(identifier);
}

async function evaluate(name, from) {
  const module = load(name, from);
  if (module.status === "unlinked") module.linking = module.link((other, parent) => load(other, parent.identifier));
  await module.linking;
  await module.evaluate();
  return module;
}

equip(globalThis, (text) => vm.runInThisContext(text));
process.on("uncaughtException", fail);
process.on("unhandledRejection", () => {}); // Tests leave promises rejected on purpose.
if (process.argv.includes("--module")) {
  evaluate(path.basename(file), file).catch(fail);
} else {
  const importModuleDynamically = (name) => evaluate(name, file);
  vm.runInThisContext(fs.readFileSync(file, "utf8"), { filename: file, importModuleDynamically });
}
