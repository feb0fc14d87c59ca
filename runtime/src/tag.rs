//! How one tag writes each sort of value. Compiled and dynamic code share these rules.

use alloc::format;
use alloc::string::String;
use core::fmt::{self, Display, Write};

use crate::error::Flow;
use crate::escape::{self, Table};
use crate::output::{Output, Run};
use crate::{Error, Template, url};

/// How a tag escapes its value.
#[derive(Clone, Copy)]
pub enum Escape {
    /// Not at all.
    Raw,
    /// As HTML text.
    Html(&'static Table),
    /// As the inside of a JSON string.
    Json,
    /// By the user's function.
    Custom(fn(&str, &mut dyn Write) -> fmt::Result),
    /// In a part of HTML where markup is not parsed, so that a nested template is escaped too.
    Attribute(&'static Table),
    /// As `Attribute`, in a part of a URL that may be its scheme.
    Url {
        /// The entities.
        table: &'static Table,
        /// Whether the template's own text may have begun the scheme.
        after_text: bool,
    },
    /// As the inside of a JavaScript string.
    ScriptString,
    /// Text is refused.
    Restricted {
        /// Where this is, for the error.
        place: &'static str,
        /// Whether writing nothing would change how the rest is parsed.
        needs_value: bool,
    },
}

/// What a template's output is already escaped as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// HTML.
    Html,
    /// JSON.
    Json,
    /// Whatever the user's function makes.
    Custom,
    /// Nothing.
    Text,
}

/// A tag that writes a value. In compiled code it is a constant, so its branches fold away.
#[derive(Clone, Copy)]
pub struct Tag<'a> {
    /// How to escape.
    pub escape: Escape,
    /// Whether values are spelled as JavaScript spells them.
    pub javascript: bool,
    /// The tag and its place, for errors.
    pub at: &'a str,
}

impl Tag<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn text(&self, text: &str, run: &mut Run<'_, '_>) -> Flow {
        match self.escape {
            Escape::Raw => run.text(text),
            Escape::Html(table) | Escape::Attribute(table) => run.escaped(text, table),
            Escape::Json => run.escaped(text, escape::JSON),
            _ => run.apart(|out| self.whole_text(text, out)),
        }
    }

    /// Writes a number or a boolean with `fast`, unless this tag has to see it as text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn harmless(
        &self,
        value: impl Display,
        run: &mut Run<'_, '_>,
        fast: impl FnOnce(&mut Run<'_, '_>) -> Flow,
    ) -> Flow {
        match self.escape {
            Escape::Custom(_) | Escape::Url { .. } => {
                run.apart(move |out| self.display(&{ value }, out))
            }
            _ => fast(run),
        }
    }

    /// Writes a null, which is nothing, unless the next attribute would then become this one's value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn null(&self, run: &mut Run<'_, '_>) -> Flow {
        match self.escape {
            Escape::Restricted { needs_value: true, .. } => run.text("\"\""),
            _ => Ok(()),
        }
    }

    pub(crate) fn display(&self, value: &dyn Display, out: &mut Output<'_>) -> Flow {
        match self.escape {
            Escape::Raw => out.display(value, None),
            Escape::Html(table) | Escape::Attribute(table) => out.display(value, Some(table)),
            Escape::Json => out.display(value, Some(escape::JSON)),
            _ => {
                let mut whole = Gathered::default();
                write!(whole, "{value}")?;
                self.whole_text(whole.as_str(), out)
            }
        }
    }

    pub(crate) fn trusted(&self, html: &str, run: &mut Run<'_, '_>) -> Flow {
        match self.escape {
            Escape::Json | Escape::Custom(_) => self.text(html, run),
            _ => run.text(html),
        }
    }

    /// Renders in place a template that is escaped as this one is, and escapes any other.
    pub(crate) fn template<T: Template + ?Sized>(&self, inner: &T, out: &mut Output<'_>) -> Flow {
        let write = |out: &mut Output<'_>| out.nested(|out| inner.__write(out));
        match (self.escape, inner.__about().format) {
            (Escape::Raw, _)
            | (Escape::Html(_), Format::Html)
            | (Escape::Json, Format::Json)
            | (Escape::Custom(_), Format::Custom) => write(out),
            _ => {
                let text = out.capture(write)?;
                self.whole_text(&text, out)
            }
        }
    }

    /// Writes text for an escaper that must see all of it at once.
    fn whole_text(&self, text: &str, out: &mut Output<'_>) -> Flow {
        match self.escape {
            Escape::Custom(escape) => out.display(&fmt::from_fn(|f| escape(text, f)), None),
            Escape::Url { table, after_text } => {
                let passed = url::filter(text, after_text, out);
                out.escaped(passed, table)
            }
            // Older engines end a line, and so the string, at these two.
            Escape::ScriptString => {
                text.split_inclusive(['\u{2028}', '\u{2029}']).try_for_each(|line| {
                    let body = line.trim_end_matches(['\u{2028}', '\u{2029}']);
                    out.escaped(body, escape::SCRIPT)?;
                    match &line[body.len()..] {
                        "" => Ok(()),
                        "\u{2028}" => out.text("\\u2028"),
                        _ => out.text("\\u2029"),
                    }
                })
            }
            Escape::Restricted { place, .. } => {
                Err(Error::new(format!("{} is text, which cannot go {place}", self.at)))
            }
            Escape::Raw | Escape::Html(_) | Escape::Attribute(_) | Escape::Json => {
                self.display(&text, out)
            }
        }
    }
}

/// The pieces that a `Display` impl writes, joined on the stack while they are short.
struct Gathered {
    short: [u8; 128],
    length: usize,
    long: String,
}

impl Default for Gathered {
    fn default() -> Self {
        Self { short: [0; 128], length: 0, long: String::new() }
    }
}

impl Gathered {
    fn as_str(&self) -> &str {
        let short = str::from_utf8(&self.short[..self.length]).unwrap_or_default();
        if self.long.is_empty() { short } else { &self.long }
    }
}

impl Write for Gathered {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        if !self.long.is_empty() {
            self.long.push_str(piece);
        } else if let Some(room) = self.short.get_mut(self.length..self.length + piece.len()) {
            room.copy_from_slice(piece.as_bytes());
            self.length += piece.len();
        } else {
            self.long = [self.as_str(), piece].concat();
        }
        Ok(())
    }
}
