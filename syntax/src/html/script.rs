//! Enough of JavaScript's lexer to tell the inside of a string from all else.

use super::hazard;
use super::lookahead::{Lookahead, VALUE};
use crate::plan::{Escape, Operand};

/// No script that people write nests template literals deeper, but a loop would without end.
const MAX_DEPTH: usize = 8;

/// The words after which `/` starts a regular expression.
const KEYWORDS: &str = "await break case continue delete do else finally in instanceof new of return \
                        throw try typeof void yield";

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Script {
    is_json: bool,
    token: Token,
    /// For each `${` that is open, how many braces are open inside it.
    substitutions: Vec<u8>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Token {
    /// In code, where `/` starts a regular expression.
    #[default]
    Operator,
    /// In code, where `/` divides.
    Operand,
    /// In a word. It holds the letters so far, while they may yet be one of `KEYWORDS`.
    Word(Option<&'static str>),
    /// After `+` or `-`. The flag says that an operand came before, so that `/` divides after `++`.
    Sign(char, bool),
    /// After `/`. The flag says that it divides, unless it starts a comment.
    Slash(bool),
    /// In a string with this quote, after this `\` or `$` if that matters.
    String(char, Option<char>),
    Regex {
        in_class: bool,
        escaped: bool,
    },
    /// The flags say that `/` would divide after the comment, and that a `*` came last.
    BlockComment(bool, bool),
    LineComment(bool),
    /// The script is not what this lexer took it for.
    Lost,
}

fn is_line_end(letter: char) -> bool {
    matches!(letter, '\n' | '\r' | '\u{2028}' | '\u{2029}')
}

impl Token {
    fn code(divides: bool) -> Self {
        if divides { Self::Operand } else { Self::Operator }
    }

    fn divides(self) -> bool {
        match self {
            Self::Word(word) => !KEYWORDS.split_whitespace().any(|keyword| Some(keyword) == word),
            token => token == Self::Operand,
        }
    }
}

impl Script {
    pub(super) fn new(is_json: bool) -> Self {
        Self { is_json, token: Token::default(), substitutions: Vec::new() }
    }

    pub(super) fn lose(&mut self) {
        (self.token, self.substitutions) = (Token::Lost, Vec::new());
    }

    pub(super) fn is_lost(&self) -> bool {
        self.token == Token::Lost
    }

    pub(super) fn is_in_code(&self) -> bool {
        matches!(self.token, Token::Operator | Token::Operand | Token::Word(_) | Token::Sign(..))
    }

    #[allow(clippy::match_same_arms, reason = "the arms are in order of precedence")]
    pub(super) fn advance(&mut self, letter: char) {
        self.token = match (self.token, letter) {
            (Token::Lost, _) => Token::Lost,
            (Token::Slash(divides), '/') => Token::LineComment(divides),
            (Token::Slash(divides), '*') => Token::BlockComment(divides, false),
            (Token::Slash(_), _) => {
                self.before_value();
                return self.advance(letter);
            }
            (Token::LineComment(divides), _) if is_line_end(letter) => Token::code(divides),
            (token @ Token::LineComment(_), _) => token,
            (Token::BlockComment(divides, true), '/') => Token::code(divides),
            (Token::BlockComment(divides, _), _) => Token::BlockComment(divides, letter == '*'),
            (token @ Token::String(_, Some('\\')), '\r') => token,
            (Token::String(quote, Some('\\')), _) => Token::String(quote, None),
            (Token::String('`', Some('$')), '{') if self.substitutions.len() == MAX_DEPTH => {
                return self.lose();
            }
            (Token::String('`', Some('$')), '{') => {
                self.substitutions.push(0);
                Token::Operator
            }
            (Token::String(quote, _), _) if letter == quote => Token::Operand,
            (Token::String(quote, _), '\\') | (Token::String(quote @ '`', _), '$') => {
                Token::String(quote, Some(letter))
            }
            (Token::String('"' | '\'', _) | Token::Regex { .. }, '\n' | '\r') => Token::Lost,
            (Token::String(quote, _), _) => Token::String(quote, None),
            (Token::Regex { in_class, escaped: true }, _) => {
                Token::Regex { in_class, escaped: false }
            }
            (Token::Regex { in_class: false, .. }, '/') => Token::Operand,
            (Token::Regex { in_class, .. }, _) => Token::Regex {
                in_class: letter == '[' || in_class && letter != ']',
                escaped: letter == '\\',
            },
            _ => self.in_code(letter),
        };
    }

    fn in_code(&mut self, letter: char) -> Token {
        match (self.token, letter, self.substitutions.last_mut()) {
            (_, '"' | '\'' | '`', _) => Token::String(letter, None),
            (token, '/', _) => Token::Slash(token.divides()),
            (Token::Sign(sign, true), ..) if sign == letter => Token::Operand,
            (token, '+' | '-', _) => Token::Sign(letter, token.divides()),
            (_, ')' | ']', _) => Token::Operand,
            (_, '}', Some(0)) => {
                self.substitutions.pop();
                Token::String('`', None)
            }
            (_, '{' | '}', Some(open)) => {
                let count = if letter == '{' { open.checked_add(1) } else { open.checked_sub(1) };
                *open = count.unwrap_or(*open);
                count.map_or(Token::Lost, |_| Token::Operator)
            }
            (token, ..) if letter.is_whitespace() => Token::code(token.divides()),
            // A name after a dot is no keyword.
            (_, '.', _) => Token::Word(None),
            (token, ..) if is_in_word(letter) => {
                let start = if let Token::Word(word) = token { word } else { Some("") };
                Token::Word(start.and_then(|start| {
                    let continues = |keyword: &&str| {
                        keyword.strip_prefix(start).is_some_and(|rest| rest.starts_with(letter))
                    };
                    KEYWORDS.split_whitespace().find(continues)?.get(..=start.len())
                }))
            }
            _ => Token::Operator,
        }
    }

    pub(super) fn before_value(&mut self) {
        self.token = match self.token {
            Token::Slash(true) => Token::Operator,
            Token::Slash(false) => Token::Regex { in_class: false, escaped: false },
            token => token,
        };
    }

    pub(super) fn after_value(&mut self) {
        self.token = match self.token {
            _ if self.is_in_code() => Token::Word(None),
            // What follows is escaped only if the value is empty.
            Token::String(_, Some('\\')) | Token::Regex { escaped: true, .. } => Token::Lost,
            Token::String(quote, _) => Token::String(quote, None),
            token => token,
        };
    }

    pub(super) fn construct(&self) -> &'static str {
        match self.token {
            Token::String('"', _) => "in a script's string in double quotes",
            Token::String('\'', _) => "in a script's string in single quotes",
            Token::String(..) => "in a script's template literal",
            Token::BlockComment(..) => "in a script's comment",
            _ => "in a script",
        }
    }

    pub(super) fn escape(&self, ahead: Lookahead) -> Escape {
        match self.token {
            Token::String(_, None) => Escape::ScriptString,
            _ if let Some(operand) = self.operand(ahead) => Escape::Code(hazard::CODE, operand),
            _ if self.is_in_code() => Escape::Restricted(hazard::CODE),
            _ => Escape::Restricted(hazard::SCRIPT_TOKEN),
        }
    }

    /// What is around a value, if it is a whole operand and no part of a name or a number.
    fn operand(&self, ahead: Lookahead) -> Option<Operand> {
        let (mut next, mut later) = (ahead.letters(), ahead.letters());
        let is_joined = match next.next() {
            Some('.') => next.next().is_some_and(|it| it.is_ascii_digit() || it == VALUE),
            next => next.is_some_and(|it| is_in_word(it) || it == VALUE),
        };
        let before = match (later.find(|letter| !letter.is_whitespace()), later.next()) {
            (Some('*'), Some('*')) => '*',
            (Some('.'), Some(next)) if is_in_word(next) => '.',
            _ => ' ',
        };
        let after_minus = matches!(self.token, Token::Sign('-', _));
        (self.is_in_code() && !matches!(self.token, Token::Word(_)) && !is_joined)
            .then_some(Operand { after_minus, before, is_json: self.is_json })
    }
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_' || letter == '$'
}
