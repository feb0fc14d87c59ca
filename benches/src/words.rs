//! Text for the pages, the same on every run.

use fastrand::Rng;

const WORDS: &str = "the the the of of and and to to a a in is that it for on with as was but we \
    they from at by this have not or when which there would about into more some time people water \
    garden morning kitchen river library engine window journey weather market village pattern \
    question network history mountain compiler remember different important together carefully \
    yesterday understand measurement neighbourhood build walk found small early bright quiet café";
const AWKWARD: [&str; 6] = ["it's", "don't", "we've", "\"almost\"", "R&D", "<em>"];
const NAMES: [&str; 10] = [
    "Ana Silva",
    "Li Wei",
    "Siobhán O'Connor",
    "Olumide Adeyemi",
    "Max",
    "Priya Raghunathan",
    "Jürgen Müller",
    "María del Carmen Fernández",
    "tkd_92",
    "Yuki Tanaka",
];

pub(crate) struct Words {
    pub(crate) rng: Rng,
    plain: Vec<&'static str>,
}

impl Words {
    pub(crate) fn new() -> Self {
        Self { rng: Rng::with_seed(1), plain: WORDS.split(' ').collect() }
    }

    pub(crate) fn word(&mut self) -> &'static str {
        self.plain[self.rng.usize(..self.plain.len())]
    }

    /// Between `least` and `most` words that a URL can hold as they are.
    pub(crate) fn slug(&mut self, least: usize, most: usize) -> String {
        let words: Vec<_> = (0..self.rng.usize(least..=most)).map(|_| self.word()).collect();
        words.join("-").replace('é', "e")
    }

    /// A number of up to `most` digits, with each length as likely as any other.
    pub(crate) fn number(&mut self, most: u32) -> u64 {
        let limit = 10_u64.pow(self.rng.u32(1..=most));
        self.rng.u64(limit / 10..limit)
    }

    pub(crate) fn name(&mut self) -> String {
        NAMES[self.rng.usize(..NAMES.len())].to_owned()
    }

    /// Between `least` and `most` words, of which one in thirty needs escaping.
    pub(crate) fn prose(&mut self, least: usize, most: usize) -> String {
        let count = self.rng.usize(least..=most);
        let word = |_| match self.rng.u8(..30) {
            0 => AWKWARD[self.rng.usize(..AWKWARD.len())],
            _ => self.word(),
        };
        (0..count).map(word).collect::<Vec<_>>().join(" ")
    }
}
