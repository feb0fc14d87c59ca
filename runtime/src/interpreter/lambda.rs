//! Mustache's lambdas.

use alloc::string::{String, ToString};
use alloc::sync::Arc;
use core::fmt::{self, Display};

use pomade_syntax::mustache::DELIMITERS;

use super::Loader;
use super::budget::Budget;
use super::helper::Callable;
use super::machine::Machine;
use crate::error::{Error, Result};
use crate::output::Output;
use crate::values::{Expand, Settings, Shape, Usage, Value};

/// A closure whose result is rendered as a template, in the context of the tag that uses it.
///
/// Its result is parsed at each use, so never put untrusted text in it. A helper parses nothing.
/// Needs the feature `interpreter`.
///
/// ```
/// use pomade::{Lambda, Template};
///
/// #[derive(Template)]
/// #[template(source = "{{#bold}}Hi, {{name}}{{/bold}}")]
/// struct Page {
///     name: String,
///     bold: Lambda<'static>,
/// }
///
/// let page = Page { name: "Ada".into(), bold: Lambda::section(|text| format!("<b>{text}</b>")) };
/// assert_eq!(page.render()?, "<b>Hi, Ada</b>");
/// # Ok::<(), pomade::Error>(())
/// ```
#[derive(Clone)]
pub struct Lambda<'a>(Closure<'a>);

#[derive(Clone)]
enum Closure<'a> {
    Plain(Arc<dyn Fn() -> String + Send + Sync + 'a>),
    Section(Arc<dyn Fn(&str) -> String + Send + Sync + 'a>),
}

impl<'a> Lambda<'a> {
    /// A lambda for `{{name}}`. Its rendered result is escaped as any value is.
    ///
    /// ```
    /// # use pomade::{Lambda, Template};
    /// #[derive(Template)]
    /// #[template(source = "{{greeting}}")]
    /// struct Page {
    ///     name: &'static str,
    ///     greeting: Lambda<'static>,
    /// }
    ///
    /// assert_eq!(Page { name: "Ada", greeting: Lambda::new(|| "Hi, {{name}}") }.render()?, "Hi, Ada");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn new<T: Display>(closure: impl Fn() -> T + Send + Sync + 'a) -> Self {
        Self(Closure::Plain(Arc::new(move || closure().to_string())))
    }

    /// A lambda for `{{#name}}...{{/name}}`, which is given the section's text as written.
    ///
    /// ```
    /// let twice = pomade::Lambda::section(|text| text.repeat(2));
    /// ```
    pub fn section<T: Display>(closure: impl Fn(&str) -> T + Send + Sync + 'a) -> Self {
        Self(Closure::Section(Arc::new(move |text| closure(text).to_string())))
    }
}

impl fmt::Debug for Lambda<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lambda").finish_non_exhaustive()
    }
}

known!(['a] Lambda<'a> => Dynamic);

impl Value for Lambda<'_> {
    fn shape(&self) -> Shape<'_> {
        Shape::Lambda(self)
    }
}

impl Expand for Lambda<'_> {
    fn call(&self, raw: Option<&str>, at: &str) -> Result<String> {
        match (&self.0, raw) {
            (Closure::Plain(closure), None) => Ok(closure()),
            (Closure::Section(closure), Some(raw)) => Ok(closure(raw)),
            (_, None) => Err(Error::at(at, "is a lambda for a section")),
            (_, Some(_)) => Err(Error::at(at, "is a section, so it needs a `Lambda::section`")),
        }
    }

    fn expand(&self, usage: &Usage<'_>, settings: &Settings, out: &mut Output<'_>) -> Result {
        let mut loader = Loader::compiled(&Settings { fragment: None, names: None, ..*settings });
        loader.host.is_lambda = true;
        expand(self, usage, &loader, &[], &Budget::new(&loader), out)
    }
}

impl Machine<'_> {
    pub(super) fn expand(
        &self,
        lambda: &dyn Expand,
        usage: &Usage<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        expand(lambda, usage, &self.template.loader, self.functions, self.budget, out)
    }
}

fn expand(
    lambda: &dyn Expand,
    usage: &Usage<'_>,
    loader: &Loader,
    functions: &[&dyn Callable],
    budget: &Budget,
    out: &mut Output<'_>,
) -> Result {
    if let Some(reason) = usage.section.and_then(|section| section.lambda_refusal) {
        return Err(Error::at(usage.at, format_args!("is a lambda, {reason}")));
    }
    let (raw, delimiters) = usage.section.map(|section| (section.text, section.delimiters)).unzip();
    let text = lambda.call(raw, usage.at)?;
    let template =
        loader.parse_as("<a lambda's result>", &text, delimiters.unwrap_or(DELIMITERS))?;
    out.nested(|out| {
        Machine { in_lambda: true, ..Machine::new(&template.0, functions, budget) }
            .run(usage.chain, out)
    })
}
