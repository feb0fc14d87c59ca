//! What the features that parse at run time need to know about a compiled template.

mod settings;
mod watch;

pub(crate) use settings::settings;
pub(crate) use watch::watch;
