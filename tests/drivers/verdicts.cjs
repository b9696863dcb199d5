// Reads a JSON list of texts, and prints what each JavaScript engine and the port make of them.
const fs = require("node:fs");
const path = require("node:path");
const { createRequire } = require("node:module");
const { pathToFileURL } = require("node:url");

const port = path.join(__dirname, "..", "..", "grammar", "javascript");
const fromPort = createRequire(path.join(port, "package.json"));
const { apgApi, apgLib } = fromPort("apg-js");
const { Grammars } = fromPort("ebnf");
const exported = (name) => fs.readFileSync(path.join(port, "..", name), "ascii");

const api = new apgApi(exported("touchstone.abnf"));
api.generate(true);
if (api.errors.length) throw new Error(api.errorsToAscii());
const abnf = api.toObject();
const ebnf = new Grammars.W3C.Parser(exported("touchstone.ebnf"));
const files = JSON.parse(fs.readFileSync(0, "utf8"));

import(pathToFileURL(path.join(port, "index.js"))).then(({ read, Rejection }) => {
  const answer = ([name, text]) => {
    try {
      return read(Buffer.from(text, "latin1"), name);
    } catch (error) {
      if (error instanceof Rejection) return null;
      throw error;
    }
  };
  const whole = (tree) => Boolean(tree && !tree.errors.length && !tree.rest);
  const verdicts = {
    "apg-js": files.map(([, text]) => new apgLib.parser().parse(abnf, "file", text).success),
    ebnf: files.map(([, text]) => whole(ebnf.getAST(text, "file"))),
    answers: files.map(answer),
  };
  console.log(JSON.stringify(verdicts));
});
