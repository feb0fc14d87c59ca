//! The state of one expansion, and its walk over the nodes.

use std::collections::{HashMap, HashSet};

use super::block::BlockIndex;
use super::environment::Environment;
use super::files::{Candidates, File, Files};
use super::recursion::Recursion;
use super::report::Report;
use super::scope::Scopes;
use super::unused::Uses;
use crate::ast;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::options::{Escaping, Host, Modules, Options, Syntax};
use crate::plan::{Builtin, Entities, Escape, Node, Plan, Site, Slot, Value};
use crate::source::Span;

/// The nodes that [`Plan::blocks`] may hold in all. A nested block repeats in each one around it.
const BLOCK_NODES: usize = 4 * limits::NODES;

pub(super) struct Linker<'a> {
    pub(super) files: &'a Files<'a>,
    pub(super) options: &'a Options,
    pub(super) host: &'a Host,
    pub(super) scopes: Scopes<'a>,
    pub(super) recursion: Recursion<'a>,
    pub(super) report: Report,
    pub(super) uses: Uses<'a>,
    pub(super) block_index: BlockIndex<'a>,
    /// The blocks that each set of parents declares.
    pub(super) declared: HashMap<Vec<Candidates>, Option<HashSet<&'a str>>>,
    /// The first tag of each file that asks for escaping.
    pub(super) escaped_tags: Vec<Site>,
    /// The plan so far, without its bodies.
    pub(super) plan: Plan,
}

impl<'a> Linker<'a> {
    pub(super) fn new(
        files: &'a Files,
        options: &'a Options,
        host: &'a Host,
        recursion: Recursion<'a>,
    ) -> Self {
        Self {
            files,
            options,
            host,
            scopes: Scopes::new(),
            recursion,
            report: Report::default(),
            uses: Uses::default(),
            block_index: BlockIndex::default(),
            declared: HashMap::new(),
            escaped_tags: Vec::new(),
            plan: Plan {
                javascript: options.syntax == Syntax::Handlebars,
                has_lambdas: options.syntax == Syntax::Mustache,
                functions: match &host.modules {
                    Modules::Having(functions) => functions.clone(),
                    Modules::Unseen => Vec::new(),
                },
                schemes: host.schemes.join(" "),
                ..Plan::default()
            },
        }
    }

    /// Links the whole template, to a plan that is not yet finished.
    pub(super) fn template(&mut self, root: &'a File) -> Result<Plan, Vec<Diagnostic>> {
        self.report.allow(limits::NODES);
        self.plan.body = self.root(root);
        self.report.check()?;
        self.warn_of_unused();
        let block_index = std::mem::take(&mut self.block_index);
        if let Some(name) = &self.options.fragment {
            let (block, env) = block_index.fragment(name).map_err(|error| vec![error])?;
            self.report.allow(limits::NODES);
            self.plan.body = self.block_alone(block, env);
            self.report.check()?;
        } else {
            self.report.allow(BLOCK_NODES);
            for (block, env) in &block_index.unconditional {
                let body = self.block_alone(block, env);
                // The page itself is sound, so a block that passes a limit is only left out.
                if self.report.check().is_ok() {
                    self.plan.blocks.push((block.name.text.clone(), body));
                }
            }
        }
        Ok(std::mem::take(&mut self.plan))
    }

    pub(super) fn body(&mut self, nodes: &'a [ast::Node], env: &Environment<'a>) -> Vec<Node> {
        let mut out = Vec::new();
        if self.report.has_stopped() {
            return out;
        }
        let hoisted = self.hoist(nodes, env);
        let env = hoisted.as_deref().unwrap_or(env);
        for node in nodes {
            if self.report.has_stopped() {
                break;
            }
            match node {
                ast::Node::Text(text) => self.text(text, env, &mut out),
                ast::Node::Write { value, escaped, span } => {
                    self.write(value, *escaped, *span, env, &mut out);
                }
                ast::Node::Section(section) => self.section(section, env, &mut out),
                ast::Node::Define { name, value, body } => {
                    self.define(name, value, body, env, &mut out);
                }
                ast::Node::Partial(partial) => self.partial(partial, env, &mut out),
                ast::Node::Block(block) => self.block(block, env, &mut out),
                ast::Node::Params(params) => self.check_is_first(params, env),
                ast::Node::Inline(_) => {}
            }
        }
        out
    }

    fn write(
        &mut self,
        value: &'a ast::Expr,
        escaped: bool,
        span: Span,
        env: &Environment<'a>,
        out: &mut Vec<Node>,
    ) {
        self.spend(1, span, env);
        let mut value = self.expr(value, env);
        // Outside every section, a lenient `{{this}}` is as missing as any other name.
        if let Value::Search(_, fallback) = &mut value.value {
            fallback.take_if(|it| self.options.lenient && it.value == Value::Slot(Slot::ROOT));
        }
        let escape = if escaped { self.escape(&value.value) } else { Escape::Raw };
        if escaped && self.escaped_tags.iter().rev().all(|tag| tag.span.file != span.file) {
            self.escaped_tags.push(value.site);
        }
        out.push(Node::Write(value, escape));
    }

    fn escape(&self, value: &Value) -> Escape {
        match self.options.escaping {
            // For all but `Html`, a later pass picks the exact escaper.
            Escaping::Html
            | Escaping::Contextual
            | Escaping::Xml
            | Escaping::Csv
            | Escaping::Tsv => Escape::Html(entities(self.options.syntax)),
            Escaping::Json if matches!(value, Value::Builtin(Builtin::Json, _)) => Escape::Raw,
            Escaping::Json => Escape::Json,
            Escaping::None => Escape::Raw,
            Escaping::Custom => Escape::Custom,
        }
    }
}

/// The entities that a dialect's HTML escaping writes.
pub(super) fn entities(syntax: Syntax) -> Entities {
    match syntax {
        Syntax::Mustache => Entities::Basic,
        Syntax::Handlebars => Entities::Extended,
        Syntax::Splice => Entities::Decimal,
    }
}
