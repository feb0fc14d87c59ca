//! Writes the value of a tag.

use pomade_syntax::plan::{self, Entities, Expr, UrlPart};

use super::evaluate::AT;
use super::machine::Machine;
use super::place::Place;
use crate::dynamic::Shape;
use crate::error::Flow;
use crate::escape;
use crate::expand::Usage;
use crate::output::Output;
use crate::tag::{Escape, Tag};
use crate::typed::Printer;

impl Machine<'_> {
    pub(super) fn write(
        &self,
        value: &Expr,
        escape: plan::Escape,
        place: Place<'_>,
        out: &mut Output<'_>,
    ) -> Flow {
        let tag =
            Tag { escape: self.escape(escape), javascript: self.template.plan.javascript, at: AT };
        self.ask(value, place, |value| match value.shape() {
            Shape::Lambda(lambda) if self.template.plan.has_lambdas => {
                let usage = Usage { section: None, in_text: true, scope: place.scope, at: AT };
                let text = self.capture(out, |out| {
                    super::lambda::expand(lambda, &usage, &self.template.loader, self.budget, out)
                })?;
                tag.display(&text, out)
            }
            _ => out.run(Printer::dynamic(value, &tag)),
        })
    }

    fn escape(&self, escape: plan::Escape) -> Escape {
        let table = |entities| match entities {
            Entities::Basic => escape::HTML,
            Entities::Extended => escape::HTML_EXTENDED,
            Entities::Decimal => escape::HTML_DECIMAL,
        };
        match escape {
            plan::Escape::Raw => Escape::Raw,
            plan::Escape::Html(entities) => Escape::Html(table(entities)),
            plan::Escape::Json => Escape::Json,
            plan::Escape::Custom => {
                self.template.loader.escaper.map_or(Escape::Html(escape::HTML), Escape::Custom)
            }
            plan::Escape::Attribute(entities) => Escape::Attribute(table(entities)),
            plan::Escape::Url(entities, part) => {
                Escape::Url { table: table(entities), after_text: part == UrlPart::AfterText }
            }
            plan::Escape::Query => Escape::Attribute(escape::QUERY),
            plan::Escape::ScriptString => Escape::ScriptString,
            plan::Escape::Restricted(hazard) => {
                Escape::Restricted { place: hazard.place, needs_value: hazard.needs_value }
            }
        }
    }
}
