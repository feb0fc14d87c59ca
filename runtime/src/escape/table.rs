//! The escaping tables, all built at compile time.

/// How to escape text for one kind of place.
///
/// It is small and reached through a `const`, so its needles fold into the code that uses it. The
/// bulk is shared in a `static`.
pub struct Table {
    /// Finds exactly the bytes that change. `None` if there are too many for a vector search.
    pub(super) needles: Option<Needles>,
    pub(super) replacements: &'static Replacements,
}

impl Table {
    /// Whether it has needles, and none of them is a control.
    #[inline]
    #[allow(dead_code, reason = "only some targets ask")]
    pub(super) fn is_simple(&self) -> bool {
        matches!(self.needles, Some(Needles { floor: 0, .. }))
    }
}

/// For HTML: `&amp;`, `&lt;`, `&gt;`, `&quot;` and `&#x27;`.
pub(crate) const HTML: &Table = {
    static REPLACEMENTS: Replacements = Replacements::html("&#x27;");
    &Table { needles: Some(HTML_NEEDLES), replacements: &REPLACEMENTS }
};

/// As [`HTML`], and also `&#x60;` and `&#x3D;`, as Handlebars has it.
pub(crate) const HTML_EXTENDED: &Table = {
    static REPLACEMENTS: Replacements =
        Replacements::html("&#x27;").with(b'`', "&#x60;").with(b'=', "&#x3D;");
    const NEEDLES: Needles = Needles::new([
        QUOTE,
        AMPERSAND_OR_APOSTROPHE,
        ANGLES,
        Needle::only(b'`'),
        Needle::only(b'='),
    ]);
    &Table { needles: Some(NEEDLES), replacements: &REPLACEMENTS }
};

/// As [`HTML`], but the apostrophe is `&#039;`.
pub(crate) const HTML_DECIMAL: &Table = {
    static REPLACEMENTS: Replacements = Replacements::html("&#039;");
    &Table { needles: Some(HTML_NEEDLES), replacements: &REPLACEMENTS }
};

/// For the inside of a JSON string.
pub(crate) const JSON: &Table = {
    static REPLACEMENTS: Replacements = Replacements::json();
    const NEEDLES: Needles = Needles::new([CONTROLS, Needle::only(b'\\'), QUOTE, QUOTE, QUOTE]);
    &Table { needles: Some(NEEDLES), replacements: &REPLACEMENTS }
};

/// For the inside of any JavaScript string in a `script` element. The result is also valid JSON.
pub(crate) const SCRIPT: &Table = {
    static REPLACEMENTS: Replacements = Replacements::json().with_unicode(b"\"'`<>&/$");
    &Table { needles: None, replacements: &REPLACEMENTS }
};

/// For a part of a URL: percent-encodes all but the unreserved bytes.
pub(crate) const QUERY: &Table = {
    static REPLACEMENTS: Replacements = Replacements::query();
    &Table { needles: None, replacements: &REPLACEMENTS }
};

/// Changes nothing. It is a `static`, so that its address tells it from the others.
pub(crate) static VERBATIM: &Table = {
    static REPLACEMENTS: Replacements = Replacements::verbatim();
    &Table { needles: None, replacements: &REPLACEMENTS }
};

pub(super) const NEWLINE: Needles = Needles::new([Needle::only(b'\n'); 5]);

const QUOTE: Needle = Needle::only(b'"');
const AMPERSAND_OR_APOSTROPHE: Needle = Needle { ignored: 1, byte: b'\'' };
const ANGLES: Needle = Needle { ignored: 2, byte: b'>' };
const CONTROLS: Needle = Needle { ignored: 0x1F, byte: 0x1F };
const HTML_NEEDLES: Needles = Needles::new([AMPERSAND_OR_APOSTROPHE, ANGLES, QUOTE, QUOTE, QUOTE]);

/// Matches the bytes that equal `byte` once the `ignored` bits are set.
#[derive(Clone, Copy)]
pub(super) struct Needle {
    pub(super) ignored: u8,
    pub(super) byte: u8,
}

impl Needle {
    const fn only(byte: u8) -> Self {
        Self { ignored: 0, byte }
    }
}

/// A set of ASCII bytes, in the forms that searches want.
#[allow(dead_code, reason = "each target reads only some of them")]
pub(super) struct Needles {
    /// Padded with repeats, which the optimiser drops.
    pub(super) each: [Needle; 5],
    /// The same across vectors, which saves spreading them where the table is not a constant.
    pub(super) spread: [[[u8; 16]; 2]; 5],
    /// Bytes below this are raised to it first, so that all the controls take one slot.
    pub(super) floor: u8,
    /// The member that has each low nibble.
    pub(super) by_nibble: [u8; 16],
}

impl Needles {
    const fn new(each: [Needle; 5]) -> Self {
        const VACANT: u8 = 0x80;
        let floor = if each[0].byte == CONTROLS.byte { CONTROLS.byte } else { 0 };
        let mut by_nibble = [VACANT; 16];
        let mut byte = floor;
        while byte.is_ascii() {
            let mut index = 0;
            while index < each.len() {
                if byte | each[index].ignored == each[index].byte {
                    let slot = &mut by_nibble[byte as usize % 16];
                    assert!(*slot == VACANT || *slot == byte, "two needles share a low nibble");
                    *slot = byte;
                }
                index += 1;
            }
            byte += 1;
        }
        let (mut spread, mut index) = ([[[0; 16]; 2]; 5], 0);
        while index < each.len() {
            spread[index] = [[each[index].ignored; 16], [each[index].byte; 16]];
            index += 1;
        }
        Self { each, spread, floor, by_nibble }
    }
}

/// The most that one byte becomes.
pub(super) const LONGEST_REPLACEMENT: usize = 6;

/// What each byte becomes: up to [`LONGEST_REPLACEMENT`] bytes, with their count in the eighth.
///
/// Replacing keeps UTF-8 valid: replacements are ASCII, and of the bytes outside ASCII either all
/// are replaced or none is.
pub(super) struct Replacements {
    each: [[u8; 8]; 256],
    /// For each low nibble, a bit for each high one with which it makes ASCII that stays as it is.
    #[allow(dead_code, reason = "only some targets read it")]
    pub(super) kept: [u8; 16],
}

impl Replacements {
    /// Writes what `byte` becomes, and returns the end of it.
    ///
    /// # Safety
    /// Eight bytes are writable at `to`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn write(&self, byte: u8, to: *mut u8) -> *mut u8 {
        let replacement = &self.each[usize::from(byte)];
        let len = usize::from(replacement[7]);
        // SAFETY: the caller gives eight bytes, and `len` is less.
        unsafe {
            to.cast::<[u8; 8]>().write(*replacement);
            to.add(len)
        }
    }

    #[allow(clippy::cast_possible_truncation, reason = "an index into 256 entries")]
    const fn verbatim() -> Self {
        let mut all = [[0, 0, 0, 0, 0, 0, 0, 1]; 256];
        let mut byte = 0;
        while byte < all.len() {
            all[byte][0] = byte as u8;
            byte += 1;
        }
        Self { each: all, kept: [u8::MAX; 16] }
    }

    const fn set(&mut self, byte: u8, replacement: [u8; 8]) {
        self.each[byte as usize] = replacement;
        if byte.is_ascii() {
            self.kept[byte as usize % 16] &= !(1 << (byte / 16));
        }
    }

    const fn html(apostrophe: &str) -> Self {
        Self::verbatim()
            .with(b'&', "&amp;")
            .with(b'<', "&lt;")
            .with(b'>', "&gt;")
            .with(b'"', "&quot;")
            .with(b'\'', apostrophe)
    }

    const fn json() -> Self {
        let mut all = Self::verbatim();
        let mut control = 0;
        while control < b' ' {
            all = all.with_unicode(&[control]);
            control += 1;
        }
        all.with(b'"', "\\\"")
            .with(b'\\', "\\\\")
            .with(b'\n', "\\n")
            .with(b'\r', "\\r")
            .with(b'\t', "\\t")
            .with(0x08, "\\b")
            .with(0x0C, "\\f")
    }

    const fn query() -> Self {
        let mut all = Self::verbatim();
        let mut next = Some(0_u8);
        while let Some(byte) = next {
            if !byte.is_ascii_alphanumeric() && !matches!(byte, b'-' | b'.' | b'_' | b'~') {
                let [high, low] = hex(byte, b"0123456789ABCDEF");
                all.set(byte, [b'%', high, low, 0, 0, 0, 0, 3]);
            }
            next = byte.checked_add(1);
        }
        all
    }

    #[allow(clippy::cast_possible_truncation, reason = "the length is checked")]
    const fn with(mut self, byte: u8, text: &str) -> Self {
        assert!(byte.is_ascii() && text.is_ascii() && text.len() <= LONGEST_REPLACEMENT);
        let mut replacement = [0; 8];
        replacement.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
        replacement[7] = text.len() as u8;
        self.set(byte, replacement);
        self
    }

    const fn with_unicode(mut self, mut bytes: &[u8]) -> Self {
        while let [byte, rest @ ..] = bytes {
            let [high, low] = hex(*byte, b"0123456789abcdef");
            self.set(*byte, [b'\\', b'u', b'0', b'0', high, low, 0, 6]);
            bytes = rest;
        }
        self
    }
}

const fn hex(byte: u8, digits: &[u8; 16]) -> [u8; 2] {
    [digits[byte as usize / 16], digits[byte as usize % 16]]
}
