// Random data. Each name has a usual kind, so that most tags find something.

const TEXTS = ["", "a", "Ada", "<b>&\"'`=", "two\nlines", "end\n", " ", "0", "é語😀", "{{x}}"];
const NUMBERS = [0, 1, -1, 7, 1000, 2.5, -0.125, 1e21, 1e-7, 123456789012];

/** Keys are in order, since `serde_json` sorts them and JavaScript does not. */
export function record(random, depth) {
  const text = () => random.pick(TEXTS);
  const number = () => random.pick(NUMBERS);
  const flag = () => random.oneIn(2);
  const scalar = () => random.pick([text, number, flag])();
  const inner = () => (depth > 0 ? record(random, depth - 1) : null);
  const fields = {
    "a b": text,
    any: random.pick([scalar, scalar, () => null, () => [], () => ({}), () => [[1, 2], [text()]]]),
    home: inner,
    kids: () => (depth > 0 ? random.some(0, 2, inner) : []),
    map: () => Object.fromEntries(random.some(0, 3, (at) => [["<k>", "p", "q"][at], scalar()])),
    n: number,
    name: text,
    ok: flag,
    tags: () => random.some(0, 3, scalar),
  };
  const present = Object.entries(fields).filter(() => !random.oneIn(8));
  return Object.fromEntries(present.map(([name, make]) => [name, make()]));
}

export function data(random) {
  const certain = { home: record(random, 1), which: random.pick(["p", "q"]), word: random.pick(TEXTS) };
  return { ...record(random, 2), ...certain };
}
