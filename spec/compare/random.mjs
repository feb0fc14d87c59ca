// A small seeded generator, so that a seed always means the same cases.

export class Random {
  constructor(seed) {
    this.state = BigInt(seed);
  }

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit) {
    this.state = BigInt.asUintN(64, this.state * 6364136223846793005n + 1442695040888963407n);
    return Number(this.state >> 33n) % limit;
  }

  oneIn(odds) {
    return this.below(odds) === 0;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  /** From `least` to `most` results of `make`. */
  some(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, at) => make(at));
  }
}
