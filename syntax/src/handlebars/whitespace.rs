//! Removes the whitespace that `~` and standalone tags take with them.
//!
//! Handlebars.js decides this from the tree and not from the lines. That shows in `else` chains and
//! in inverted blocks, and the output must match, so this looks at the same bodies as it does.

use super::token::is_space;
use super::{Block, Program, Statement, Strip};
use crate::source::BLANK;

/// With `standalone`, a tag that is alone on its line takes the line.
pub(super) fn trim(program: &mut Program, standalone: bool) {
    Trimmer { standalone }.body(&mut program.body, true);
}

#[derive(Clone, Copy)]
struct Trimmer {
    standalone: bool,
}

impl Trimmer {
    fn body(self, body: &mut [Statement], is_file: bool) {
        for index in 0..body.len() {
            let (before, rest) = body.split_at_mut(index);
            let [statement, after @ ..] = rest else { break };
            let first = self.standalone && leaves_line_empty(before, is_file);
            let last = self.standalone && ends_line(after, is_file);
            match statement {
                Statement::Content(_) => {}
                Statement::Mustache(tag) | Statement::Decorator(tag) => {
                    strip(tag.strip, before, after);
                }
                Statement::Comment(comment) => {
                    strip(comment.strip, before, after);
                    if first && last {
                        take_line(before, after);
                    }
                }
                Statement::Partial(partial) => {
                    strip(partial.strip, before, after);
                    if first && last {
                        partial.indent = take_line(before, after);
                    }
                }
                Statement::Block(block)
                | Statement::PartialBlock(block)
                | Statement::DecoratorBlock(block) => {
                    let outer =
                        Strip { open: block.open_strip.open, close: block.close_strip.close };
                    strip(outer, before, after);
                    self.block(block, first.then_some(before), last.then_some(after));
                }
            }
        }
    }

    /// `before` and `after` are `Some` if they put nothing else on the line of the nearest tag.
    fn block(
        self,
        block: &mut Block,
        before: Option<&mut [Statement]>,
        after: Option<&mut [Statement]>,
    ) {
        let mut bodies = block.program.iter_mut().chain(&mut block.inverse);
        let (Some(Program { body: main, .. }), mut other) = (bodies.next(), bodies.next()) else {
            return;
        };
        self.body(main, false);
        strip(Strip { open: false, ..block.open_strip }, &mut [], main);
        if let Some(before) = before.filter(|_| ends_line(main, false)) {
            take_line(before, main);
        }
        let mut is_chain = false;
        if let Some(other) = &mut other {
            self.body(&mut other.body, false);
            is_chain = other.chained;
        }
        let last = match other.map(first_branch) {
            Some(other) => {
                strip(block.inverse_strip.unwrap_or_default(), main, other);
                if self.standalone && leaves_line_empty(main, false) && ends_line(other, false) {
                    take_line(main, other);
                }
                other
            }
            None => main,
        };
        strip(Strip { close: false, ..block.close_strip }, last, &mut []);
        if let Some(after) = after.filter(|_| leaves_line_empty(last, false)) {
            // The closing tag of a chain keeps its indentation.
            take_line(if is_chain { &mut [] } else { last }, after);
        }
    }
}

/// The statements right after the `else` that starts `inverse`.
fn first_branch(inverse: &mut Program) -> &mut [Statement] {
    if !inverse.chained {
        return &mut inverse.body;
    }
    match inverse.body.first_mut() {
        Some(Statement::Block(link)) => link.program.as_mut().map_or(&mut [], |it| &mut it.body),
        _ => &mut [],
    }
}

/// Whether a tag after `before` is the first thing on its line.
fn leaves_line_empty(before: &[Statement], is_file: bool) -> bool {
    match before {
        [] => is_file,
        [rest @ .., Statement::Content(text)] => {
            reaches_newline(text.original.chars().rev(), is_file && rest.is_empty())
        }
        _ => false,
    }
}

/// Whether a tag before `after` is the last thing on its line.
fn ends_line(after: &[Statement], is_file: bool) -> bool {
    match after {
        [] => is_file,
        [Statement::Content(text), rest @ ..] => {
            reaches_newline(text.original.chars(), is_file && rest.is_empty())
        }
        _ => false,
    }
}

fn reaches_newline(mut text: impl Iterator<Item = char>, ends_file: bool) -> bool {
    text.find(|&c| c == '\n' || !is_space(c)).map_or(ends_file, |stop| stop == '\n')
}

fn strip(marks: Strip, before: &mut [Statement], after: &mut [Statement]) {
    if let (true, Some(Statement::Content(text))) = (marks.open, before.last_mut()) {
        text.value.truncate(text.value.trim_end_matches(is_space).len());
    }
    if let (true, Some(Statement::Content(text))) = (marks.close, after.first_mut()) {
        text.value = text.value.trim_start_matches(is_space).to_owned();
    }
}

/// Removes the rest of a tag's line, and returns its indentation.
fn take_line(before: &mut [Statement], after: &mut [Statement]) -> String {
    if let Some(Statement::Content(text)) = after.first_mut() {
        let rest = text.value.trim_start_matches(BLANK);
        let rest = rest.strip_prefix('\r').unwrap_or(rest);
        text.value = rest.strip_prefix('\n').unwrap_or(rest).to_owned();
    }
    match before.last_mut() {
        Some(Statement::Content(text)) => {
            text.value.split_off(text.value.trim_end_matches(BLANK).len())
        }
        _ => String::new(),
    }
}
