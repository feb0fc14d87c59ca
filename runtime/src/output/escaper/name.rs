//! Judges an attribute's name that comes from data, by the rules that the linker has for the
//! template's own. What it finds decides how the attribute's value is escaped.

use core::fmt::Write;

use super::{Escaper, Progress};
use crate::error::Result;
use crate::output::{Gathered, Output, Run};

/// What is written in place of a refused name.
const REFUSED: &str = "unsafe-name";
const URLS: &str = "action archive background cite classid codebase data formaction href icon \
                    longdesc manifest ping poster profile usemap xmlns";
const REQUESTS: [&str; 5] = ["hx-get", "hx-post", "hx-put", "hx-patch", "hx-delete"];

/// It has the template's letters before the value and after it, and whether a `=` surely follows.
#[derive(Clone, Copy)]
pub struct AttributeName<'s>(pub &'s str, pub &'s str, pub bool);

impl Escaper for AttributeName<'_> {
    const ESCAPES_NUMBERS: bool = true;

    fn text(self, text: &str, _: &str, run: &mut Run<'_, '_>) -> Result {
        run.detour(|out| self.write(text, out))
    }

    fn trusted(self, html: &str, at: &str, run: &mut Run<'_, '_>) -> Result {
        if html.is_empty() {
            return self.null(at, run);
        }
        *run.url() = self.judge(html).unwrap_or(Progress::Unknown) as u8;
        run.text(html)
    }

    fn null(self, at: &str, run: &mut Run<'_, '_>) -> Result {
        self.text("", at, run)
    }
}

impl AttributeName<'_> {
    fn write(self, text: &str, out: &mut Output<'_>) -> Result {
        let Self(prefix, suffix, has_value) = self;
        let is_empty = [prefix, text, suffix].iter().all(|part| part.is_empty());
        // With no name, a value would be the previous attribute's.
        let (text, progress) = match self.judge(text).filter(|_| !is_empty) {
            Some(progress) => (text, Some(progress)),
            None if is_empty && !has_value => (text, None),
            None => (REFUSED, self.judge(REFUSED)),
        };
        out.url = progress.unwrap_or(Progress::Unknown) as u8;
        out.text(text)
    }

    /// What the attribute's value starts as, unless `text` must not be in its name.
    fn judge(self, text: &str) -> Option<Progress> {
        if !text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_:.".contains(&byte)) {
            return None;
        }
        // `data-src2` is a URL if `data-src` is.
        let text = if text.bytes().all(|byte| byte.is_ascii_digit()) { "" } else { text };
        let mut name = Gathered::default();
        for letter in [self.0, text, self.1].into_iter().flat_map(str::chars) {
            name.write_char(letter.to_ascii_lowercase()).ok()?;
        }
        kind(name.as_str())
    }
}

fn kind(name: &str) -> Option<Progress> {
    let custom = name.strip_prefix("data-");
    let whole = custom.unwrap_or(name);
    let local = whole.rsplit(':').next().unwrap_or(whole);
    // htmx, Alpine and Vue run these as scripts.
    let scripted = ["hx-on", "x-on:", "v-on:", "@"].iter().any(|start| whole.starts_with(start))
        || ["on", "x-", "v-", ":"].iter().any(|start| name.starts_with(start));
    let is_standard_url = || URLS.split(' ').any(|url| url == local);
    let ends_as_url = |word: &str| ["src", "uri", "url"].iter().any(|end| word.ends_with(end));
    match local {
        _ if scripted => None,
        "style" | "http-equiv" if custom.is_none() => None,
        "srcdoc" => None,
        _ if REQUESTS.contains(&whole) => Some(Progress::Path),
        _ if local.ends_with("srcset") => Some(Progress::Sources),
        _ if (custom.is_none() || local == "href") && is_standard_url() => Some(Progress::Start),
        _ if local.split('-').any(ends_as_url) => Some(Progress::Start),
        _ => Some(Progress::Plain),
    }
}
