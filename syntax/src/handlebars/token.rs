//! What the lexer finds.

use super::Location;

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) loc: Location,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Text,
    /// Text in which a backslash escapes nothing.
    RawText,
    Comment,
    /// The whole of `{{else}}` or `{{^}}`.
    Else,
    Open(Opener),
    /// The end of a tag, with this many braces.
    Close(usize),
    Name,
    Separator,
    At,
    Equals,
    String,
    Number,
    /// `true`, `false`, `null` or `undefined`.
    Keyword,
    OpenParenthesis,
    CloseParenthesis,
    /// `as |`
    OpenParameters,
    CloseParameters,
    /// A mistake, which also ends its tag.
    Fault(Fault),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Opener {
    Escaped,
    Ampersand,
    Triple,
    Partial,
    Decorator,
    Block,
    Inverse,
    PartialBlock,
    DecoratorBlock,
    Raw,
    Else,
    End,
    RawEnd,
}

impl Opener {
    /// How many braces end its tag.
    pub(super) fn braces(self) -> usize {
        match self {
            Self::Raw | Self::RawEnd => 4,
            Self::Triple => 3,
            _ => 2,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    Character,
    UnclosedTag,
    UnclosedComment,
    UnclosedString,
    UnclosedBracket,
}

/// Whether JavaScript counts `character` as whitespace.
pub(super) fn is_space(character: char) -> bool {
    character == '\u{FEFF}' || (character.is_whitespace() && character != '\u{85}')
}
