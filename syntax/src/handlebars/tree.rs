//! Nests a file's tags, and recovers so that one mistake gives one error.

use super::lexer::{Lexer, unescape};
use super::open::{Branch, OpenBlock};
use super::tag::{self, Tag};
use super::token::{Kind, Opener, Token};
use super::{Content, Location, Mustache, Partial, Position, Program, Statement};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::{FileId, Span};

/// Bounds the memory that parsing takes. The linker counts nodes exactly.
const TOKENS: usize = 8 * limits::NODES;

/// A mistake after which parsing cannot go on.
type Fatal = Result<(), Diagnostic>;

pub(super) fn build(file: FileId, text: &str) -> Result<Program, Vec<Diagnostic>> {
    let mut builder = Builder { file, text, ..Builder::default() };
    let outcome = builder.read();
    let Builder { body, mut errors, .. } = builder;
    errors.extend(outcome.err());
    if errors.is_empty() {
        let loc = Location { start: Position::START, end: Position::START.after(text) };
        return Ok(Program { body, block_params: Vec::new(), chained: false, loc });
    }
    errors.sort_by_key(Diagnostic::offset);
    errors.truncate(limits::ERRORS);
    Err(errors)
}

#[derive(Default)]
struct Builder<'t> {
    file: FileId,
    text: &'t str,
    body: Vec<Statement>,
    open: Vec<OpenBlock>,
    /// Blocks that another's closing tag cut short. Their own closing tags are not reported.
    crossed: Vec<String>,
    errors: Vec<Diagnostic>,
}

impl Builder<'_> {
    fn read(&mut self) -> Fatal {
        let (mut start, mut inside) = (None, Vec::new());
        for (count, token) in Lexer::new(self.text).enumerate() {
            if self.errors.len() >= limits::ERRORS {
                return Ok(());
            } else if count > TOKENS {
                return Err(limits::too_large(self.span(token.loc)));
            }
            match (token.kind, start) {
                (Kind::Text | Kind::RawText, _) => self.content(token),
                (Kind::Comment, _) => {
                    self.push(Statement::Comment(tag::comment(self.text, token.loc)));
                }
                (Kind::Else, _) => self.branch(Tag::new(Opener::Else, self.text, token, token))?,
                (Kind::Open(opener), _) => start = Some((opener, token)),
                (Kind::Close(_) | Kind::Fault(_), Some((opener, first))) => {
                    let mut tag = Tag::new(opener, self.text, first, token);
                    self.errors.extend(tag.read(self.file, self.text, &inside, token).err());
                    self.tag(tag)?;
                    start = None;
                    inside.clear();
                }
                (Kind::Fault(fault), None) => {
                    return Err(tag::explain(fault, self.span(token.loc), self.written(token.loc)));
                }
                _ => inside.push(token),
            }
        }
        for open in self.open.iter().filter(|open| open.first.tag.call.is_some()) {
            let Tag { name, loc, .. } = &open.first.tag;
            let expected = format!("expected `{}` after this", open.closer());
            let error = Diagnostic::new(format!("{} `{name}` is never closed", open.noun()));
            self.errors.push(error.label(self.span(*loc), expected));
        }
        Ok(())
    }

    fn content(&mut self, Token { kind, loc }: Token) {
        let original = self.written(loc).to_owned();
        let value = match kind {
            Kind::RawText => original.clone(),
            _ => unescape(&original, loc.end.offset < self.text.len()),
        };
        self.push(Statement::Content(Content { value, original, loc }));
    }

    fn tag(&mut self, tag: Tag) -> Fatal {
        match tag.opener {
            Opener::Block
            | Opener::Inverse
            | Opener::Raw
            | Opener::PartialBlock
            | Opener::DecoratorBlock => {
                let depth = self.deeper(&tag)?;
                let first = Branch { tag, body: Vec::new() };
                self.open.push(OpenBlock { first, others: Vec::new(), depth });
            }
            Opener::Else if tag.call.is_some() => self.branch(tag)?,
            Opener::End | Opener::RawEnd => self.close(&tag),
            _ => self.leaf(tag),
        }
        Ok(())
    }

    fn leaf(&mut self, Tag { opener, call, strip, loc, .. }: Tag) {
        let Some(call) = call else { return };
        let escaped = !matches!(opener, Opener::Triple | Opener::Ampersand);
        self.push(match opener {
            Opener::Partial => {
                Statement::Partial(Box::new(Partial { call, indent: String::new(), strip, loc }))
            }
            Opener::Decorator => {
                Statement::Decorator(Box::new(Mustache { call, escaped, strip, loc }))
            }
            _ => Statement::Mustache(Box::new(Mustache { call, escaped, strip, loc })),
        });
    }

    fn branch(&mut self, tag: Tag) -> Fatal {
        if let Some(error) = self.misplaced(&tag) {
            self.errors.push(error);
            return Ok(());
        }
        let depth = tag.call.as_ref().map(|_| self.deeper(&tag)).transpose()?;
        if let Some(open) = self.open.last_mut() {
            open.depth = depth.unwrap_or(open.depth);
            open.others.push(Branch { tag, body: Vec::new() });
        }
        Ok(())
    }

    /// Why an `else` may not stand here, if it may not.
    fn misplaced(&self, tag: &Tag) -> Option<Diagnostic> {
        let error = |problem: &str, label: &str| {
            Diagnostic::new(format!("`{}` {problem}", self.written(tag.loc)))
                .label(self.span(tag.loc), label)
        };
        let Some(OpenBlock { first, others, .. }) = self.open.last() else {
            return Some(error("is outside every block", "no block is open"));
        };
        if matches!(first.tag.opener, Opener::PartialBlock | Opener::DecoratorBlock) {
            let error = error("is in a block that has one body", "not allowed here");
            return Some(error.label(self.span(first.tag.loc), "opened here"));
        }
        let last = others.last().filter(|last| last.tag.call.is_none())?;
        let error = error("follows the block's last branch", "this can never render");
        Some(error.label(self.span(last.tag.loc), "the last branch starts here"))
    }

    fn close(&mut self, tag: &Tag) {
        let is_closed = |open: &OpenBlock| {
            open.first.tag.name == tag.name && open.first.tag.opener.braces() == tag.opener.braces()
        };
        let depth = self.open.iter().rposition(is_closed);
        if depth.is_none()
            && let Some(at) = self.crossed.iter().rposition(|name| *name == tag.name)
        {
            self.crossed.remove(at);
            return;
        }
        let Some(inner) = self.open.pop() else {
            let message = format!("`{}` closes nothing", self.written(tag.loc));
            let error = Diagnostic::new(message).label(self.span(tag.loc), "no block is open");
            return self.errors.extend(tag.call.is_some().then_some(error));
        };
        if depth == Some(self.open.len()) {
            return inner.close(tag).into_iter().for_each(|block| self.push(block));
        }
        self.errors.extend(self.mismatch(&inner, tag));
        let between = self.open.drain(depth.unwrap_or(self.open.len())..).skip(1);
        self.crossed.extend(between.chain([inner]).map(|open| open.first.tag.name));
        // A broken tag's mismatch goes unreported, so nothing else bounds this list.
        self.crossed.truncate(limits::NESTING);
    }

    fn mismatch(&self, open: &OpenBlock, found: &Tag) -> Option<Diagnostic> {
        let (opener, written) = (&open.first.tag, self.written(found.loc));
        (opener.call.is_some() && found.call.is_some()).then(|| {
            Diagnostic::new(format!("{} `{}` is closed by `{written}`", open.noun(), opener.name))
                .label(self.span(found.loc), format!("expected `{}`", open.closer()))
                .label(self.span(opener.loc), "opened here")
        })
    }

    /// The depth of the block that `tag` opens.
    fn deeper(&self, tag: &Tag) -> Result<usize, Diagnostic> {
        match self.open.last().map_or(0, |open| open.depth) {
            limits::NESTING.. => Err(limits::too_deep("blocks", self.span(tag.loc))),
            depth => Ok(depth + 1),
        }
    }

    fn push(&mut self, statement: Statement) {
        self.open.last_mut().map_or(&mut self.body, OpenBlock::body).push(statement);
    }

    fn span(&self, loc: Location) -> Span {
        self.file.span(loc.range())
    }

    fn written(&self, loc: Location) -> &str {
        &self.text[loc.range()]
    }
}
