#!/usr/bin/env node
// The conformance protocol. node decode.js FILE prints the JSON, or exits with 1.
// node decode.js --batch reads a path from each line, and prints a line for each.
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { read } from "./reader.js";
import { Rejection } from "./rules.js";

/** @param {string} path */
function answer(path) {
  try {
    return read(readFileSync(path), path);
  } catch (error) {
    if (error instanceof Rejection) return { error: error.message, code: error.code };
    console.error(String(error));
    return process.exit(2);
  }
}

const argument = process.argv.slice(2).at(-1) ?? "";
if (argument === "--batch") {
  for await (const path of createInterface({ input: process.stdin })) {
    console.log(JSON.stringify(answer(path)));
  }
} else {
  const result = answer(argument);
  console.log(JSON.stringify(result));
  if ("error" in result) {
    console.error(`${argument}: ${result.error}`);
    process.exitCode = 1;
  }
}
