//! Nests a file's tags, and removes the whitespace that standalone tags and `~` take with them.

use super::expr;
use super::scan::{Kind, Tag};
use crate::ast::{Block, Expr, Layout, Name, Node, Partial, Raw, Section, SectionKind};
use crate::ast::{Target, Text, Truth};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::{BLANK, FileId, Span};

pub(super) fn build(
    file: FileId,
    text: &str,
    tags: &[Tag],
    preserve_whitespace: bool,
    errors: &mut Vec<Diagnostic>,
) -> Vec<Node> {
    let partners = super::pair::pair(text, tags, errors);
    let mut builder =
        Builder { file, text, tags, partners, preserve_whitespace, at: 0, next: 0, errors };
    builder.body(false, text.len())
}

struct Builder<'a> {
    file: FileId,
    text: &'a str,
    tags: &'a [Tag<'a>],
    /// For each opening tag, the index of the tag that closes it.
    partners: Vec<Option<usize>>,
    preserve_whitespace: bool,
    /// Where the text that is not yet in the tree starts.
    at: usize,
    /// The first tag that is not yet in the tree.
    next: usize,
    errors: &'a mut Vec<Diagnostic>,
}

/// Where the text before a tag ends, and where the text after it starts.
#[derive(Clone, Copy)]
struct Cut {
    before: usize,
    after: usize,
    standalone: bool,
}

impl Builder<'_> {
    /// Takes all that lies before `end`. Blocks are overrides if this is a parent's body.
    fn body(&mut self, in_parent: bool, end: usize) -> Vec<Node> {
        let mut nodes = Vec::new();
        while let Some(tag) = self.tags.get(self.next).filter(|tag| tag.span.start < end) {
            let closer = self.partners[self.next].map(|index| &self.tags[index]);
            self.next += 1;
            match self.tag(tag, closer, in_parent, &mut nodes) {
                Ok(node) => nodes.extend(node),
                Err(_) if tag.broken || self.errors.len() >= limits::ERRORS => {}
                Err(error) => self.errors.push(error),
            }
        }
        self.text_until(end, &mut nodes);
        nodes
    }

    fn tag(
        &mut self,
        tag: &Tag,
        closer: Option<&Tag>,
        in_parent: bool,
        nodes: &mut Vec<Node>,
    ) -> Result<Option<Node>, Diagnostic> {
        let cut = match (tag.kind, closer) {
            (Kind::Escaped | Kind::Unescaped, _) => self.cut(tag, None, None),
            (Kind::Parent, Some(closer)) => self.cut_lines(tag, closer),
            (Kind::Block, _) if in_parent => self.cut_override(tag),
            _ => self.cut_lines(tag, tag),
        };
        if let (Kind::Block, Some(closer)) = (tag.kind, closer) {
            return self.block(tag, cut, closer, in_parent, nodes).map(Some);
        }
        self.pass(cut, nodes);
        let span = tag.span;
        Ok(Some(match (tag.kind, closer) {
            (Kind::Escaped | Kind::Unescaped, _) => {
                let value = expr::parse(self.text, tag.content)?;
                Node::Write { value, escaped: tag.kind == Kind::Escaped, span }
            }
            (Kind::Section | Kind::Inverted, Some(closer)) => self.section(tag, closer)?,
            (Kind::Partial, _) => Node::Partial(Box::new(self.partial(tag, cut)?)),
            (Kind::Parent, Some(closer)) => self.parent(tag, cut, closer)?,
            (Kind::Comment, _) => return Ok(self.params(tag)),
            _ => return Ok(None),
        }))
    }

    fn params(&self, comment: &Tag) -> Option<Node> {
        let sigil = self.text[..comment.content.start].rfind('!')?;
        let params = expr::params(self.text, Span { start: sigil + 1, ..comment.content })?;
        Some(Node::Params(Box::new(params)))
    }

    fn section(&mut self, tag: &Tag, closer: &Tag) -> Result<Node, Diagnostic> {
        let body = self.body_until(self.cut_lines(closer, closer), false);
        let value: Expr = expr::parse(self.text, tag.content)?;
        let raw = Raw {
            span: self.file.span(tag.span.end..closer.span.start),
            delimiters: tag.delimiters.map(String::from),
        };
        let (kind, body, otherwise, raw) = match tag.kind {
            Kind::Inverted => (SectionKind::If(Truth::Usual), Vec::new(), body, None),
            _ => (SectionKind::Stacked, body, Vec::new(), Some(raw)),
        };
        let (parameters, span) = (Vec::new(), tag.span);
        Ok(Node::Section(Box::new(Section { kind, value, parameters, body, otherwise, raw, span })))
    }

    fn partial(&self, tag: &Tag, cut: Cut) -> Result<Partial, Diagnostic> {
        let text = expr::partial_name(&self.text[tag.content.range()]).to_owned();
        let name = Name { span: Span { end: tag.content.start + text.len(), ..tag.content }, text };
        let hash = expr::hash(self.text, Span { start: name.span.end, ..tag.content })?;
        let target = match name.text.strip_prefix('*').map(str::trim_start) {
            Some(rest) => {
                let content = Span { start: name.span.end - rest.len(), ..name.span };
                Target::Dynamic(expr::parse(self.text, content)?)
            }
            None => Target::Named(name),
        };
        let indent = (cut.standalone && !tag.trims_before)
            .then(|| self.text[cut.before.min(tag.span.start)..tag.span.start].to_owned());
        Ok(Partial { indent, hash, ..Partial::new(target, tag.span) })
    }

    fn parent(&mut self, tag: &Tag, cut: Cut, closer: &Tag) -> Result<Node, Diagnostic> {
        self.at = tag.span.end;
        let end = self.cut(closer, None, cut.standalone.then_some(cut.after));
        let (mut overrides, mut ignored) = (Vec::new(), None);
        // The spec ignores all but the blocks in a parent's body.
        for node in self.body_until(end, true) {
            match node {
                Node::Block(block) => overrides.push(*block),
                other => ignored = ignored.or(other.visible_span()),
            }
        }
        Ok(Node::Partial(Box::new(Partial { overrides, ignored, ..self.partial(tag, cut)? })))
    }

    fn block(
        &mut self,
        tag: &Tag,
        mut cut: Cut,
        closer: &Tag,
        in_parent: bool,
        nodes: &mut Vec<Node>,
    ) -> Result<Node, Diagnostic> {
        let layout = if cut.standalone {
            let line = &self.text[cut.after..];
            Layout::Lines(line[..line.len() - line.trim_start_matches(BLANK).len()].to_owned())
        } else if let Some(start) = self.line_start(tag).filter(|&start| start >= self.at)
            && !in_parent
            && !tag.trims_before
        {
            // The block's contents write this line's indentation, whatever they turn out to be.
            (cut.before, cut.standalone) = (start, true);
            Layout::Leading(self.text[start..tag.span.start].to_owned())
        } else {
            Layout::Inline
        };
        self.pass(cut, nodes);
        let end = match self.line_start(closer) {
            start @ Some(_) if in_parent => {
                Cut { standalone: true, ..self.cut(closer, start, None) }
            }
            _ => self.cut_lines(closer, closer),
        };
        let (name, body) = (self.name(tag), self.body_until(end, false));
        if name.text.contains(char::is_whitespace) {
            return Err(Diagnostic::new("a block's name is one word").label(name.span, ""));
        }
        Ok(Node::Block(Box::new(Block { name, body, layout })))
    }

    /// Takes a body and its closing tag.
    fn body_until(&mut self, closer: Cut, in_parent: bool) -> Vec<Node> {
        let mut body = self.body(in_parent, closer.before);
        self.next += 1;
        self.pass(closer, &mut body);
        body
    }

    /// Takes the text before a tag, and moves on to the text after it.
    fn pass(&mut self, cut: Cut, nodes: &mut Vec<Node>) {
        let adjoins = self.at <= cut.before;
        self.text_until(cut.before, nodes);
        if !cut.standalone && adjoins && self.starts_line(cut.before) {
            let span = self.file.span(cut.before..cut.before);
            nodes.push(Node::Text(Text { text: String::new(), starts_line: true, span }));
        }
        self.at = self.at.max(cut.after);
    }

    fn text_until(&mut self, end: usize, nodes: &mut Vec<Node>) {
        if self.at < end {
            let span = self.file.span(self.at..end);
            let text = self.text[span.range()].to_owned();
            nodes.push(Node::Text(Text { text, starts_line: self.starts_line(self.at), span }));
            self.at = end;
        }
    }

    /// Whether `at` follows a line end that `~` has not removed.
    fn starts_line(&self, at: usize) -> bool {
        let trimmed = self.next > 0 && {
            let before = self.tags[..self.next.min(self.tags.len())].iter().rev();
            let previous = before.take(2).find(|tag| tag.span.end <= at);
            previous.is_some_and(|tag| tag.trims_after && self.cut(tag, None, None).after == at)
        };
        !trimmed && (at == 0 || self.text[..at].ends_with('\n'))
    }

    /// Cuts around the tags from `first` to `last`, and takes their lines if they stand alone.
    fn cut_lines(&self, first: &Tag, last: &Tag) -> Cut {
        match (self.line_start(first), self.line_end(last)) {
            (start @ Some(_), end @ Some(_)) if !self.preserve_whitespace => {
                Cut { standalone: true, ..self.cut(first, start, end) }
            }
            _ => self.cut(first, None, None),
        }
    }

    /// What precedes an override is ignored, so only the rest of its line counts.
    fn cut_override(&self, tag: &Tag) -> Cut {
        let end = self.line_end(tag).filter(|_| !self.preserve_whitespace);
        Cut { standalone: end.is_some(), ..self.cut(tag, None, end) }
    }

    fn cut(&self, tag: &Tag, before: Option<usize>, after: Option<usize>) -> Cut {
        let (mut before, mut after) =
            (before.unwrap_or(tag.span.start), after.unwrap_or(tag.span.end));
        if tag.trims_before {
            before = self.text[..before].trim_end().len();
        }
        if tag.trims_after {
            after = self.text.len() - self.text[after..].trim_start().len();
        }
        Cut { before, after, standalone: false }
    }

    /// The start of the tag's line, if only blanks are between them.
    fn line_start(&self, tag: &Tag) -> Option<usize> {
        let before = self.text[..tag.span.start].trim_end_matches(BLANK);
        (before.is_empty() || before.ends_with('\n')).then_some(before.len())
    }

    /// The start of the next line, if only blanks follow the tag.
    fn line_end(&self, tag: &Tag) -> Option<usize> {
        let after = self.text[tag.span.end..].trim_start_matches(BLANK);
        let next = after.strip_prefix("\r\n").or_else(|| after.strip_prefix('\n'));
        next.or(after.is_empty().then_some("")).map(|next| self.text.len() - next.len())
    }

    fn name(&self, tag: &Tag) -> Name {
        Name { text: self.text[tag.content.range()].to_owned(), span: tag.content }
    }
}
