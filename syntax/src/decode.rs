//! From the bytes of a file to text.

/// Why bytes are not text.
#[derive(Debug, PartialEq, Eq)]
pub struct Undecodable {
    /// The text before the first bad byte.
    pub before: String,
    /// What is wrong, worded to follow the file's name.
    pub cause: String,
    /// What to do about it.
    pub cure: String,
}

/// An encoding for files that have no byte-order mark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8.
    #[default]
    Utf8,
    /// Any other encoding of the WHATWG Encoding Standard.
    #[cfg(feature = "encodings")]
    Legacy(&'static encoding_rs::Encoding),
}

impl Encoding {
    /// A label that names this encoding.
    pub fn label(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            #[cfg(feature = "encodings")]
            Self::Legacy(encoding) => encoding.name(),
        }
    }

    /// The encoding that `label` names, or else why there is none.
    pub fn for_label(label: &str) -> Result<Self, String> {
        if label.eq_ignore_ascii_case("utf-8") || label.eq_ignore_ascii_case("utf8") {
            return Ok(Self::Utf8);
        }
        #[cfg(feature = "encodings")]
        return encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())
            .map(Self::Legacy)
            .ok_or_else(|| format!("unknown encoding `{label}`; try one such as `windows-1252`"));
        #[cfg(not(feature = "encodings"))]
        Err(format!("the encoding `{label}` needs Pomade's feature `encodings`"))
    }
}

/// Decodes a file. A byte-order mark wins over `encoding`, and is dropped.
pub fn decode(bytes: &[u8], encoding: Encoding) -> Result<String, Undecodable> {
    match (bytes, encoding) {
        ([0xEF, 0xBB, 0xBF, rest @ ..], _) => utf8(rest),
        ([0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..], _) => Err(Undecodable {
            before: String::new(),
            cause: "is encoded as UTF-32".into(),
            cure: "save the file as UTF-8".into(),
        }),
        ([0xFF, 0xFE, rest @ ..], _) => utf16(rest, u16::from_le_bytes),
        ([0xFE, 0xFF, rest @ ..], _) => utf16(rest, u16::from_be_bytes),
        (_, Encoding::Utf8) => refuse_unmarked_utf16(bytes).and_then(|()| utf8(bytes)),
        #[cfg(feature = "encodings")]
        (_, Encoding::Legacy(encoding)) => legacy(bytes, encoding),
    }
}

fn advise(label: &str) -> String {
    format!(
        "save the file as UTF-8, or name its encoding, such as `encoding = \"{label}\"` \
         (with Pomade's feature `encodings`)"
    )
}

fn utf8(bytes: &[u8]) -> Result<String, Undecodable> {
    String::from_utf8(bytes.to_vec()).map_err(|error| {
        let (good, bad) = bytes.split_at(error.utf8_error().valid_up_to());
        Undecodable {
            before: String::from_utf8_lossy(good).into_owned(),
            cause: format!("is not encoded as UTF-8: it has the byte {:#04X}", bad[0]),
            cure: advise("windows-1252"),
        }
    })
}

/// ASCII saved as UTF-16 is valid UTF-8, and would render with its tags unrecognised.
fn refuse_unmarked_utf16(bytes: &[u8]) -> Result<(), Undecodable> {
    let (units, _) = bytes.as_chunks::<2>();
    for (label, high) in [("utf-16le", 1), ("utf-16be", 0)] {
        let is_ascii = |unit: &[u8; 2]| unit[high] == 0 && unit[1 - high] != 0;
        let mostly_ascii = units.iter().filter(|unit| is_ascii(unit)).count() * 2 > units.len();
        let is_brace = |unit: &[u8; 2]| unit[high] == 0 && unit[1 - high] == b'{';
        if mostly_ascii || units.windows(2).any(|pair| pair.iter().all(is_brace)) {
            return Err(Undecodable {
                before: String::new(),
                cause: "seems to be encoded as UTF-16, but has no byte-order mark".into(),
                cure: advise(label),
            });
        }
    }
    Ok(())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Undecodable> {
    let (units, odd_byte) = bytes.as_chunks::<2>();
    let mut whole = odd_byte.is_empty();
    let text = char::decode_utf16(units.iter().copied().map(unit))
        .map_while(|decoded| decoded.inspect_err(|_| whole = false).ok())
        .collect();
    if whole {
        return Ok(text);
    }
    Err(Undecodable {
        before: text,
        cause: "is marked as UTF-16, but its encoding is broken".into(),
        cure: "save the file again, as UTF-8".into(),
    })
}

#[cfg(feature = "encodings")]
fn legacy(bytes: &[u8], encoding: &'static encoding_rs::Encoding) -> Result<String, Undecodable> {
    if encoding.is_ascii_compatible() {
        refuse_unmarked_utf16(bytes)?;
        // Legacy text is almost never valid UTF-8, so this is a UTF-8 partial of a legacy page.
        if let Ok(text) = std::str::from_utf8(bytes) {
            return Ok(text.to_owned());
        }
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or_default());
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true).0 {
        encoding_rs::DecoderResult::InputEmpty => Ok(text),
        _ => Err(Undecodable {
            before: text,
            cause: format!("is not encoded as {}", encoding.name()),
            cure: "save the file as UTF-8, or correct `encoding`".into(),
        }),
    }
}
