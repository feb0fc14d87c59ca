//! Lowers blocks, and checks the arguments of the built-in ones.

use std::mem::swap;

use super::Lowerer;
use crate::ast::{Expr, Node, Section, SectionKind, Truth};
use crate::diagnostic::Diagnostic;
use crate::handlebars::{Block, Call, Expression, Literal, Pair, Value};

impl<'a> Lowerer<'a> {
    pub(super) fn block(&mut self, block: &'a Block, out: &mut Vec<Node>) {
        let (call, name) = (&block.call, self.built_in(&block.call));
        let kind = match name {
            Some("raw") if block.raw => return out.extend(self.body(block.program.as_ref())),
            Some(name @ ("if" | "unless")) => SectionKind::If(self.truth(name, call)),
            Some("each") => SectionKind::Each,
            Some("with") => SectionKind::With,
            _ => SectionKind::Plain,
        };
        let value = match name.filter(|_| kind != SectionKind::Plain) {
            Some(name) => self.only_argument(name, kind, call),
            None => self.subject(call),
        };
        self.check_parameters(block, kind);
        let names = block.program.iter().flat_map(|program| &program.block_params);
        let mut section = Box::new(Section {
            kind,
            value,
            parameters: names.map(|name| self.name(name)).collect(),
            body: self.body(block.program.as_ref()),
            otherwise: self.body(block.inverse.as_ref()),
            raw: None,
            span: self.span(block.opening_tag),
        });
        if name == Some("unless") {
            swap(&mut section.body, &mut section.otherwise);
        }
        out.push(Node::Section(section));
    }

    fn only_argument(&mut self, name: &str, kind: SectionKind, call: &Call) -> Expr {
        let is_if = matches!(kind, SectionKind::If(_));
        for Pair { key, .. } in &call.hash {
            if !(is_if && key.text == "includeZero") {
                let message = format!("`{name}` has no argument named `{}`", key.text);
                let error = Diagnostic::new(message).label(self.span(key.loc), "unknown argument");
                self.refuse(error.suggest(&key.text, is_if.then_some("includeZero")));
            }
        }
        if call.params.len() != 1 {
            let mut error = Diagnostic::new(format!("`{name}` takes 1 argument"))
                .label(self.span(call.loc), format!("this gives it {}", call.params.len()));
            if call.params.len() > 1 {
                error = error.help("put a helper's call in parentheses, as in `(eq a b)`");
            }
            self.refuse(error);
        }
        self.argument(call.params.first().unwrap_or(&call.path))
    }

    fn truth(&mut self, name: &str, call: &Call) -> Truth {
        let Some(pair) = call.hash.iter().find(|pair| pair.key.text == "includeZero") else {
            return Truth::Usual;
        };
        let Expression::Literal(Literal { value, .. }) = &pair.value else {
            self.refuse(
                Diagnostic::new(format!("`includeZero` of `{name}` must be a literal"))
                    .label(self.span(pair.value.loc()), "expected `true` or `false`"),
            );
            return Truth::Usual;
        };
        let includes_zero = match value {
            Value::Boolean(flag) => *flag,
            Value::Number(number) => *number != 0.0,
            Value::String(text) => !text.is_empty(),
            Value::Null | Value::Undefined => false,
        };
        if includes_zero { Truth::WithZero } else { Truth::Usual }
    }

    /// Refuses a block parameter that nothing would fill.
    fn check_parameters(&mut self, block: &Block, kind: SectionKind) {
        let (most, given) = match kind {
            SectionKind::If(_) => (0, "this block gives no values"),
            SectionKind::With => (1, "`with` gives one value"),
            _ => (2, "this block gives an item and its key"),
        };
        let bodies = [(&block.program, most, given), (&block.inverse, 0, "`^` gives no values")];
        for (program, most, given) in bodies {
            if let Some(extra) = program.as_ref().and_then(|it| it.block_params.get(most)) {
                let message = format!("block parameter `{}` has no value", extra.text);
                self.refuse(Diagnostic::new(message).label(self.span(extra.loc), given));
            }
        }
    }
}
