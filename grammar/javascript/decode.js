// The conformance protocol. node decode.js FILE prints the JSON, or exits with 1.
// node decode.js --batch reads a path from each line, and prints a line for each.
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { read, Rejection } from "./reader.js";

function answer(path) {
  try {
    return read(readFileSync(path), path);
  } catch (error) {
    if (error instanceof Rejection) return { error: error.message };
    console.error(error);
    process.exit(2);
  }
}

const argument = process.argv.at(-1);
if (argument === "--batch") {
  for await (const path of createInterface({ input: process.stdin })) {
    console.log(JSON.stringify(answer(path)));
  }
} else {
  const result = answer(argument);
  if (result.error) console.error(`${argument}: ${result.error}`);
  else console.log(JSON.stringify(result));
  process.exitCode = result.error ? 1 : 0;
}
