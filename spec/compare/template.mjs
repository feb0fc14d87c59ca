// Random templates that use every construct, among every kind of whitespace.

const SPACES = ["", "", "", "", " ", "\n", "\n", "\n  ", "\n  ", "\r\n", "\n\t", " \n\n ", "\u00a0"];
const TEXTS = ["x", "<p>", "é", "a\\b", "\\{{no}}", "\\{{{no}}}", "{ }", "one\n two", ".", "\\\\"];
const SCALARS = ["name", "name", "n", "ok", "any", "[a b]", "nope", "tags.[0]", "tags.length"];
const DEEPER = ["home.name", "home/n", "home.home.ok", "kids.[1].name", "map.p", "name.length"];
const LISTS = ["kids", "kids", "tags", "map", "any", "home.kids", "home", "nope"];
const DATA = ["@index", "@key", "@first", "@last", "@../index", "@../key", "@root.name"];
const LITERALS = ["0", "1", "-2.5", "true", "false", "null", "undefined", '""', "'a'", '"<\\">"'];
const COMMENTS = ["! note ", "!-- }} --", "!", "!--\n{{x}}\n--"];

export class Writer {
  /** `partials` are the names that this file may include. */
  constructor(random, partials, isPartial) {
    Object.assign(this, { random, partials, isPartial, parameters: [] });
  }

  file(depth) {
    if (!this.random.oneIn(5)) return this.body(depth);
    const inline = this.inline("local", depth - 1);
    this.partials = [...this.partials, "local", "local"];
    return inline + this.body(depth);
  }

  body(depth) {
    const leaves = [this.text, this.value, this.value, this.value, this.rare, this.partial];
    const blocks = [this.condition, this.loop, this.loop, this.scope, this.otherBlock];
    const piece = () => this.random.pick(depth > 0 && this.random.oneIn(2) ? blocks : leaves);
    return this.random.some(1, 3, () => piece().call(this, depth - 1)).join("");
  }

  text() {
    return this.random.pick(TEXTS) + this.random.pick(SPACES);
  }

  tag(content) {
    const space = () => this.random.pick(SPACES);
    const tilde = () => (this.random.oneIn(7) ? "~" : "");
    return `${space()}{{${tilde()}${content}${tilde()}}}${space()}`;
  }

  path(names) {
    const start = this.random.pick(["", "", "", "", "", "this.", "./", "../", "../../", "@root."]);
    const parameter = this.parameters.length > 0 && this.random.oneIn(3);
    return (parameter ? `${this.random.pick(this.parameters)}.` : start) + this.random.pick(names);
  }

  scalar() {
    return this.random.pick([
      () => this.path(SCALARS),
      () => this.path(SCALARS),
      () => this.path(DEEPER),
      () => this.random.pick(DATA),
      () => this.random.pick(["this", ".", "..", ...this.parameters, ...this.parameters]),
    ])();
  }

  argument() {
    const { random } = this;
    if (!random.oneIn(4)) return this.scalar();
    return random.pick([
      () => random.pick(LITERALS),
      () => this.path(LISTS),
      () => `(not ${this.argument()})`,
      () => `(${random.pick(["and", "or"])} ${this.argument()} ${this.argument()})`,
      () => `(${random.pick(["eq", "ne"])} ${this.scalar()} ${random.pick(["1", "'a'", "true"])})`,
      () => `(${this.call()})`,
    ])();
  }

  call() {
    const { random } = this;
    return random.pick([
      () => `lookup ${this.path(["tags", "kids"])} ${random.pick(["0", "1", "@index", "'length'"])}`,
      () => `lookup ${this.path(["map", "home"])} ${random.pick(["'p'", '"name"', "@key"])}`,
      () => `add ${random.pick(["1", "0.1", "-007"])} (add 2 0.2)`,
      () => `wrap @root.word${random.pick(["", " left='<'", " right = @root.which left=(letter)"])}`,
      () => "letter",
    ])();
  }

  value() {
    const content = this.random.oneIn(5) ? this.call() : this.scalar();
    if (!this.random.oneIn(3)) return this.tag(this.random.pick([content, ` ${content}\n`]));
    // With no text before them, JavaScript adds unescaped numbers up.
    return `:${this.tag(this.random.pick([`{${content}}`, `&${content}`]))}`;
  }

  rare() {
    return this.random.pick([
      () => this.tag(this.random.pick(COMMENTS)),
      () => this.tag(this.random.pick(COMMENTS)),
      () => this.tag(this.random.pick(['"a b"', "'name'", "12", "true", this.path(LISTS)])),
      () => `{{{{raw}}}}${this.text()}{{x}}${this.random.pick(SPACES)}{{{{/raw}}}}`,
    ])();
  }

  condition(depth) {
    const name = this.random.pick(["if", "if", "unless"]);
    const zero = this.random.oneIn(6) ? " includeZero=true" : "";
    return this.block(name, ` ${this.argument()}${zero}`, [], depth);
  }

  loop(depth) {
    const parameters = this.random.pick([[], [], ["item"], ["item", "at"], ["name", "n"]]);
    return this.block("each", ` ${this.path(LISTS)}`, parameters, depth);
  }

  scope(depth) {
    const value = this.random.oneIn(8) ? "this" : this.path(["home", "home", "map", ...SCALARS]);
    return this.block("with", ` ${value}`, this.random.pick([[], [], ["it"]]), depth);
  }

  otherBlock(depth) {
    if (this.random.oneIn(6)) return this.tag("#bold") + this.body(depth) + this.tag("/bold");
    const name = this.path(this.random.pick([SCALARS, LISTS]));
    return this.block(name, "", [], depth, this.random.pick(["#", "#", "^"]));
  }

  block(name, rest, parameters, depth, sigil = "#") {
    const { random, parameters: outer } = this;
    const declared = parameters.length > 0 ? ` as |${parameters.join(" ")}|` : "";
    this.parameters = [...outer, ...parameters];
    let text = this.tag(sigil + name + rest + declared) + this.body(depth);
    this.parameters = outer;
    while (sigil === "#" && random.oneIn(4)) {
      const link = random.oneIn(4) ? `each ${this.path(LISTS)}` : `if ${this.argument()}`;
      text += this.tag(`else ${link}`) + this.body(0);
    }
    if (random.oneIn(2)) text += this.tag(random.pick(["else", "else", "^", " else "])) + this.body(0);
    return text + this.tag(`/${name}`);
  }

  inline(name, depth) {
    return this.tag(`#*inline "${name}"`) + this.body(depth) + this.tag("/inline");
  }

  partial(depth) {
    const { random, partials } = this;
    if (this.isPartial && random.oneIn(2)) {
      const slot = this.tag("#> slot") + this.text() + this.tag("/slot");
      const block = this.tag("#if @partial-block") + this.tag("> @partial-block") + this.tag("/if");
      return random.pick([slot, block, block]);
    }
    if (partials.length === 0) return this.value();
    const key = random.pick(["name", "nope", "ok"]);
    const hash = random.oneIn(3) ? ` ${key}=${this.argument()}` : "";
    // A hash makes an object of any other scope, which is a known difference.
    const scopes = hash ? ["@root.home"] : [this.path(["home", "map", "kids.[0]"]), "", ""];
    const context = ` ${random.pick(scopes)}`.trimEnd();
    if (depth >= 0 && random.oneIn(3)) {
      const name = random.pick([...partials, "absent"]);
      const slot = random.oneIn(3) ? this.inline("slot", 0) : "";
      return this.tag(`#> ${name}${context}${hash}`) + slot + this.body(depth) + this.tag(`/${name}`);
    }
    const chooses = !this.isPartial && random.oneIn(6);
    const name = chooses ? "(lookup @root 'which')" : random.pick(partials);
    return this.tag(`> ${random.oneIn(8) && !chooses ? `"${name}"` : name}${context}${hash}`);
  }
}
