// The helpers that generated templates call.

/** As a case's `helpers` lists them. The functions are in `tests/cases/helpers.rs`. */
export const LISTED = {
  add: "add",
  bold: "bold",
  letter: "return_literal_a",
  wrap: "wrap(left, right)",
};

const truthy = (value) => (Array.isArray(value) ? value.length > 0 : Boolean(value));

/** Those, and what Pomade has built in and JavaScript does not. */
export const HELPERS = {
  add: (a, b) => a + b,
  bold(options) {
    return `<b>${options.fn(this)}</b>`;
  },
  letter: () => "a",
  wrap: (text, { hash }) => `${hash.left ?? "("}${text}${hash.right ?? ")"}`,
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  and: (a, b) => truthy(a) && truthy(b),
  or: (a, b) => truthy(a) || truthy(b),
  not: (a) => !truthy(a),
  raw: (options) => options.fn(),
};
