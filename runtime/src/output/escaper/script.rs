//! Values in JavaScript.

use alloc::string::String;
use core::fmt::Display;

use super::{Escaper, Restricted, Safety, decode, gathered};
use crate::error::Result;
use crate::escape::SCRIPT;
use crate::output::{Output, Run};

/// For the inside of a string.
#[derive(Clone, Copy)]
pub struct ScriptString();

impl Escaper for ScriptString {
    fn text(self, text: &str, _: &str, run: &mut Run<'_, '_>) -> Result {
        // Older engines end a line, and so the string, at these two.
        const SEPARATORS: [char; 2] = ['\u{2028}', '\u{2029}'];
        text.split_inclusive(SEPARATORS).try_for_each(|line| {
            let body = line.trim_end_matches(SEPARATORS);
            run.escaped(body, SCRIPT)?;
            match &line[body.len()..] {
                "" => Ok(()),
                "\u{2028}" => run.text("\\u2028"),
                _ => run.text("\\u2029"),
            }
        })
    }

    fn unescaped(self, body: String) -> String {
        decode::backslashes(body)
    }
}

/// For an operand in code. It refuses text, and spells all else so that the syntax stays.
#[derive(Clone, Copy)]
pub struct Code {
    refusal: Restricted,
    after_minus: bool,
    before: char,
    is_json: bool,
}

impl Code {
    /// See the plan's `Operand`.
    #[inline]
    pub fn new(place: &'static str, after_minus: bool, before: char, is_json: bool) -> Self {
        Self { refusal: Restricted(place), after_minus, before, is_json }
    }

    fn write(self, number: &str, out: &mut Output<'_>) -> Result {
        let (sign, digits) = number.split_at(usize::from(number.starts_with(['-', '+'])));
        let digits = match digits {
            "inf" | "Infinity" | "NaN" if self.is_json => return out.text("null"),
            "inf" => "Infinity",
            _ => digits,
        };
        let is_whole = digits.bytes().all(|byte| byte.is_ascii_digit());
        let [open, close] = match self.before {
            '*' | '.' if !sign.is_empty() => ["(", ")"],
            '.' if is_whole => ["(", ")"],
            _ if sign == "+" || sign == "-" && self.after_minus => [" ", ""],
            _ => ["", ""],
        };
        [open, sign, digits, close].into_iter().try_for_each(|part| out.text(part))
    }
}

impl Escaper for Code {
    const ESCAPES_NUMBERS: bool = true;
    const PASSES: Option<Safety> = Some(Safety::Digits);

    fn text(self, text: &str, at: &str, run: &mut Run<'_, '_>) -> Result {
        self.refusal.text(text, at, run)
    }

    fn number(self, number: &dyn Display, _: &str, out: &mut Output<'_>) -> Result {
        self.write(gathered(number)?.as_str(), out)
    }

    #[inline]
    fn keeps_plain_numbers(self) -> bool {
        self.before != '.'
    }

    fn passed(self, number: &str, _: &str, run: &mut Run<'_, '_>) -> Result {
        run.detour(|out| self.write(number, out))
    }

    #[inline]
    fn null(self, _: &str, run: &mut Run<'_, '_>) -> Result {
        run.text("null")
    }
}
