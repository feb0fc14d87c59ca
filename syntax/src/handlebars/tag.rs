//! Reads one tag from its tokens.

use super::expr::Parser;
use super::token::{Fault, Kind, Opener, Token};
use super::{Call, Comment, Location, Name, Strip};
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Span};

pub(super) struct Tag {
    pub(super) opener: Opener,
    /// What pairs it with another tag. Even a broken tag may have one.
    pub(super) name: String,
    /// `None` in a plain `{{else}}`, and in a tag that is broken.
    pub(super) call: Option<Call>,
    pub(super) block_params: Vec<Name>,
    pub(super) strip: Strip,
    pub(super) loc: Location,
}

impl Tag {
    /// A tag that holds nothing yet, from its first token and its last.
    pub(super) fn new(opener: Opener, text: &str, first: Token, last: Token) -> Self {
        let strip = strip(&text[first.loc.range()], &text[last.loc.range()]);
        let (name, block_params) = (String::new(), Vec::new());
        Self { opener, name, call: None, block_params, strip, loc: first.loc.to(last.loc) }
    }

    /// Fills the tag from the tokens `inside` it, and the one that ends it.
    pub(super) fn read(
        &mut self,
        file: FileId,
        text: &str,
        inside: &[Token],
        last: Token,
    ) -> Result<(), Diagnostic> {
        let parser = || Parser::new(file, text, inside, last);
        self.name = parser().expression("a name").map(|name| name.to_name()).unwrap_or_default();
        self.check_end(file, text, last)?;
        if inside.is_empty() {
            let span = file.span(self.loc.range());
            return Err(Diagnostic::new("empty tag").label(span, "expected a name"));
        }
        let mut parser = parser();
        if matches!(self.opener, Opener::End | Opener::RawEnd) {
            let path = parser.expression("a name")?;
            parser.finish()?;
            self.call = Some(Call { loc: path.loc(), path, params: Vec::new(), hash: Vec::new() });
            return Ok(());
        }
        let call = parser.call(matches!(self.opener, Opener::Partial | Opener::PartialBlock))?;
        if matches!(self.opener, Opener::Block | Opener::Inverse | Opener::Else) {
            self.block_params = parser.block_params()?;
        }
        parser.finish()?;
        self.call = Some(call);
        Ok(())
    }

    fn check_end(&self, file: FileId, text: &str, last: Token) -> Result<(), Diagnostic> {
        let (span, found) = (file.span(last.loc.range()), &text[last.loc.range()]);
        let braces = self.opener.braces();
        let (open, close) = ("{".repeat(braces), "}".repeat(braces));
        let start = self.loc.start.offset;
        match last.kind {
            Kind::Close(count) if count == braces => Ok(()),
            Kind::Fault(Fault::Character) if found == "}" => Err(Diagnostic::new("unclosed tag")
                .label(span, format!("expected `{close}`"))
                .label(file.span(start..start + braces), "opened here")),
            Kind::Fault(Fault::UnclosedTag) => Err(Diagnostic::new("unclosed tag")
                .label(file.span(start..start + braces), format!("expected `{close}` after this"))
                .help("to write the braces as text, put a backslash before them")),
            Kind::Fault(fault) => Err(explain(fault, span, found)),
            _ => Err(Diagnostic::new(format!("`{open}` is closed by `{found}`"))
                .label(span, format!("expected `{close}`"))
                .label(file.span(start..start + braces), "opened here")
                .help(match last.kind {
                    Kind::Close(count) if count > braces => {
                        "to write a brace after the tag, end the tag with `~}}` and a space"
                    }
                    _ => "close a tag with as many braces as open it",
                })),
        }
    }
}

/// The message for the fault at `span`, whose text is `found`.
pub(super) fn explain(fault: Fault, span: Span, found: &str) -> Diagnostic {
    let (what, closer) = match fault {
        Fault::UnclosedComment if found.ends_with("--") => ("comment", "--}}"),
        Fault::UnclosedComment => ("comment", "}}"),
        Fault::UnclosedTag => ("tag", "}}"),
        Fault::UnclosedString => ("string", found),
        Fault::UnclosedBracket => ("`[`", "]"),
        Fault::Character => {
            return Diagnostic::new(format!("unexpected `{found}` in a tag"))
                .label(span, "a name may not hold this")
                .help("a name in brackets may hold any character, as in `[a+b]`");
        }
    };
    Diagnostic::new(format!("unclosed {what}"))
        .label(span, format!("expected `{closer}` after this"))
}

pub(super) fn comment(text: &str, loc: Location) -> Comment {
    let tag = &text[loc.range()];
    let inside = tag[..tag.len() - 2].split_once('!').map_or("", |(_, inside)| inside);
    let inside = inside.strip_suffix('~').unwrap_or(inside);
    let inside = inside.strip_prefix("--").unwrap_or(inside);
    let value = inside.strip_suffix("--").unwrap_or(inside).to_owned();
    Comment { value, strip: strip(tag, tag), loc }
}

fn strip(first: &str, last: &str) -> Strip {
    Strip {
        open: first.trim_start_matches('{').starts_with('~'),
        close: last.trim_end_matches('}').ends_with('~'),
    }
}
