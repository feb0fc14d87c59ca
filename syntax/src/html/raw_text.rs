//! The inside of an element that holds no markup.

use super::code::{Code, Embedding};
use super::script::Script;
use super::style::Style;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct RawText {
    pub(super) element: &'static str,
    /// The text since a `<`, while that may yet be a tag or a comment that matters here.
    pub(super) seen: String,
    pub(super) code: Option<Code>,
    pub(super) embedding: Embedding,
    /// Whether a title has what would be a tag in SVG, which this template may be put in.
    pub(super) has_tags: bool,
}

/// What came of [`RawText::advance`].
pub(super) enum Step {
    /// It took this many bytes.
    Over(usize),
    /// The name of the end tag has just ended.
    EndTag(&'static str),
    Lost,
}

impl RawText {
    pub(super) fn element(element: &'static str, is_foreign: bool, is_json: bool) -> Self {
        let code = match element {
            "script" => Some(Code::Script(Script::new(is_json))),
            "style" => Some(Code::Style(Style::default())),
            _ => None,
        };
        let embedding = if is_foreign { Embedding::Foreign } else { Embedding::Element };
        Self { element, seen: String::new(), code, embedding, has_tags: false }
    }

    pub(super) fn file(element: &'static str) -> Self {
        Self { embedding: Embedding::File, ..Self::element(element, false, false) }
    }

    pub(super) fn advance(&mut self, rest: &str) -> Step {
        let letter = rest.chars().next().unwrap_or_default();
        let edge = match self.embedding {
            Embedding::Foreign => Some(("<![CDATA[", Embedding::Cdata)),
            Embedding::Cdata => Some(("]]>", Embedding::Foreign)),
            _ => None,
        };
        if let Some((edge, beyond)) = edge.filter(|(edge, _)| rest.starts_with(edge)) {
            (self.embedding, self.seen) = (beyond, String::new());
            return Step::Over(edge.len());
        } else if matches!(self.embedding, Embedding::Element | Embedding::Foreign)
            && let Some(end) = self.watch_for_tags(letter)
        {
            return end;
        }
        let length = self.code.as_mut().map(|code| code.advance(rest, self.embedding));
        Step::Over(length.unwrap_or(letter.len_utf8()))
    }

    fn watch_for_tags(&mut self, letter: char) -> Option<Step> {
        let Self { element, seen, code, embedding, .. } = self;
        let ends_name = letter.is_ascii_whitespace() || letter == '/' || letter == '>';
        let is_script = *element == "script" && *embedding == Embedding::Element;
        if seen.is_empty() && letter != '<' {
            return None;
        } else if ends_name && seen.strip_prefix("</") == Some(element) && *element != "plaintext" {
            return Some(Step::EndTag(element));
        } else if ends_name && is_script && seen == "<script" && code.as_ref()?.is_lost() {
            // After `<!--`, this makes the next `</script>` part of the script.
            return Some(Step::Lost);
        }
        seen.push(letter.to_ascii_lowercase());
        let is_tag = seen.len() == 2 && letter.is_ascii_alphabetic();
        let is_foreign = *embedding == Embedding::Foreign;
        self.has_tags |= is_tag && *element == "title";
        if is_tag && is_foreign || seen == "<!--" && (is_script || is_foreign) {
            code.iter_mut().for_each(Code::lose);
        }
        let may_end = seen.strip_prefix("</").is_some_and(|name| element.starts_with(name));
        if !(may_end || "<!--".starts_with(&**seen) || "<script".starts_with(&**seen)) {
            *seen = if letter == '<' { "<".into() } else { String::new() };
        }
        None
    }

    pub(super) fn construct(&self) -> &'static str {
        match &self.code {
            Some(Code::Script(script)) => script.construct(),
            Some(Code::Style(_)) => "in a style element",
            None => "in an element that holds only text",
        }
    }
}
