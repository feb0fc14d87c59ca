//! A block whose closing tag is yet to come.

use super::tag::Tag;
use super::token::Opener;
use super::{Block, Location, Program, Statement, Strip};

/// A tag that starts a body, and that body so far.
pub(super) struct Branch {
    pub(super) tag: Tag,
    pub(super) body: Vec<Statement>,
}

pub(super) struct OpenBlock {
    pub(super) first: Branch,
    /// One for each `else`.
    pub(super) others: Vec<Branch>,
    /// How many blocks hold its last body. Each `{{else name}}` opens one.
    pub(super) depth: usize,
}

impl OpenBlock {
    pub(super) fn body(&mut self) -> &mut Vec<Statement> {
        &mut self.others.last_mut().unwrap_or(&mut self.first).body
    }

    pub(super) fn noun(&self) -> &'static str {
        match self.first.tag.opener {
            Opener::PartialBlock => "partial block",
            Opener::Raw => "raw block",
            _ => "block",
        }
    }

    /// The tag that closes it.
    pub(super) fn closer(&self) -> String {
        let Tag { opener, name, .. } = &self.first.tag;
        format!("{}/{name}{}", "{".repeat(opener.braces()), "}".repeat(opener.braces()))
    }

    /// The finished block, unless one of its tags is broken.
    pub(super) fn close(self, closer: &Tag) -> Option<Statement> {
        let (mut end, mut inverse) = (closer.loc, None);
        for (index, branch) in self.others.into_iter().enumerate().rev() {
            let (strip, start) = (branch.tag.strip, branch.tag.loc);
            let program = if branch.tag.call.is_some() {
                let mut block = branch.block(end, inverse, closer)?;
                // JavaScript only hands the closing tag's marks to the first link of a chain.
                if index > 0 {
                    block.close_strip = strip;
                }
                let (loc, body) = (block.loc, vec![Statement::Block(block)]);
                Program { body, block_params: Vec::new(), chained: true, loc }
            } else {
                branch.program(end)
            };
            (end, inverse) = (start, Some((strip, program)));
        }
        let opener = self.first.tag.opener;
        let mut block = self.first.block(end, inverse, closer)?;
        if opener == Opener::Inverse {
            std::mem::swap(&mut block.program, &mut block.inverse);
        }
        Some(match opener {
            Opener::PartialBlock => Statement::PartialBlock(block),
            Opener::DecoratorBlock => Statement::DecoratorBlock(block),
            _ => Statement::Block(block),
        })
    }
}

impl Branch {
    fn program(self, next_tag: Location) -> Program {
        let loc = Location { start: self.tag.loc.end, end: next_tag.start };
        Program { body: self.body, block_params: self.tag.block_params, chained: false, loc }
    }

    fn block(
        mut self,
        next_tag: Location,
        inverse: Option<(Strip, Program)>,
        closer: &Tag,
    ) -> Option<Box<Block>> {
        let (inverse_strip, inverse) = inverse.unzip();
        Some(Box::new(Block {
            call: self.tag.call.take()?,
            open_strip: self.tag.strip,
            inverse_strip,
            close_strip: closer.strip,
            raw: self.tag.opener == Opener::Raw,
            loc: self.tag.loc.to(closer.loc),
            opening_tag: self.tag.loc,
            inverse,
            program: Some(self.program(next_tag)),
        }))
    }
}
