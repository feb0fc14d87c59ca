// Prints random cases whose outcome comes from the npm package `handlebars`. See ../README.md.
//
//     node generate.mjs [COUNT] [SEED] > cases.json

import { createRequire } from "node:module";

import { data } from "./data.mjs";
import { HELPERS, LISTED } from "./helpers.mjs";
import { mayDiffer, watched } from "./quirks.mjs";
import { Random } from "./random.mjs";
import { Writer } from "./template.mjs";

// Unlike `import`, this honours NODE_PATH.
const Handlebars = createRequire(import.meta.url)("handlebars");

const DAMAGE = ["", "{{", "}}", "}", "(", ")", '"', "[", "|", "=", "@", ".", "/", "#", "{{else}}"];

let passedOver = 0;

function rendered(random, name) {
  const template = new Writer(random, ["p", "q"], false).file(2);
  const partials = {
    p: new Writer(random, ["q"], true).file(1),
    q: new Writer(random, [], true).body(1),
  };
  const input = data(random);
  const met = new Set();
  const helpers = watched({ ...Handlebars.helpers, ...HELPERS }, met);
  // This is the default, but saying so silences a warning about `map` of a list.
  const options = { helpers, partials, allowProtoMethodsByDefault: false };
  const expected = Handlebars.compile(template)(input, options);
  if (mayDiffer(met, [template, ...Object.values(partials)])) {
    passedOver += 1;
    return rendered(random, name);
  }
  const settings = { helpers: LISTED, options: "strict = false", dynamic_only: true };
  return { name, template, partials, data: input, expected, ...settings };
}

/** A template that one small edit has made unparsable. */
function refused(random, name) {
  for (;;) {
    const characters = [...new Writer(random, [], false).body(2)];
    characters.splice(random.below(characters.length), random.below(3), random.pick(DAMAGE));
    const template = characters.join("");
    try {
      Handlebars.parse(template);
    } catch {
      // With an unknown helper, it would be refused whether it parsed or not.
      return { name, template, helpers: LISTED, error: true };
    }
  }
}

const [count = 2000, seed = 1] = process.argv.slice(2).map(Number);
const random = new Random(seed);
const tests = [
  ...random.some(count, count, (at) => rendered(random, `renders ${at}`)),
  ...random.some(count >> 2, count >> 2, (at) => refused(random, `refused ${at}`)),
];
const overview = `Generated from seed ${seed}, with outcomes from Handlebars ${Handlebars.VERSION}.`;
console.log(JSON.stringify({ overview, syntax: "handlebars", tests }, null, 1));
console.error(`${tests.length} cases; ${passedOver} more may have met a known difference.`);
